// The text of `include "starship"`, joined from a file for each topic.

import common from "./library/common.subline" with { type: "text" };
import directory from "./library/directory.subline" with { type: "text" };
import earlier from "./library/earlier.subline" with { type: "text" };
import languages from "./library/languages.subline" with { type: "text" };
import machine from "./library/machine.subline" with { type: "text" };
import repositories from "./library/repositories.subline" with { type: "text" };
import services from "./library/services.subline" with { type: "text" };
import session from "./library/session.subline" with { type: "text" };
import statusLine from "./library/status-line.subline" with { type: "text" };
import toolchains from "./library/toolchains.subline" with { type: "text" };

/** Each may use the names of those before it. */
const TOPICS = [directory, repositories, languages, toolchains, services, session, machine, statusLine, earlier];

/** A file's `include` only lets it be checked by itself. `#:` tells `help` that its opening comment is no entry. */
const asSection = (file: string): string => file.replace("#", "#:").replace('include "starship"\n', "");

export const starshipLibrary = (): string => [common, ...TOPICS.map(asSection)].join("\n");
