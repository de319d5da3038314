// The text of `include "oh-my-posh"`: the pieces that are written out, and those that come from the segments' tables.

import { described } from "../tree/script";
import parts from "./parts.subline" with { type: "text" };
import { HEAD, HOST_ICON, POSITION } from "./segments/git";
import { languageDefinitions, MANAGER_ICON } from "./segments/languages";
import { SYSTEM_ICON } from "./segments/session";
import { definitionOf } from "./segments/wording";

export const poshLibrary = (): string => parts + described([...WORDINGS.map(definitionOf), ...languageDefinitions()]);

const WORDINGS = [HEAD, POSITION, HOST_ICON, SYSTEM_ICON, MANAGER_ICON];
