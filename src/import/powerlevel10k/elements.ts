// Turns a list of powerlevel10k's prompt elements into the segments of one side of a line.

import { Refusal } from "../translator";
import { all, any, type Body, call, not, statements, type Test } from "../tree/build";
import { CLOUDS } from "./clouds";
import type { Config } from "./config";
import { DIRECTORY } from "./directory";
import { git } from "./git";
import { separatorsOfSide } from "./joints";
import { MACHINE } from "./machine";
import { ownSegments } from "./own-segments";
import { namesLike, workingFolderFits } from "./patterns";
import type { Maker, Segment, Side } from "./segment";
import { SESSION } from "./session";
import { statementsOf } from "./statements";
import { TOOLS } from "./tools";

export const MAKERS = new Map<string, Maker>(
  Object.entries({ vcs: git, ...DIRECTORY, ...SESSION, ...MACHINE, ...TOOLS, ...CLOUDS }),
);
const DEFAULT_ELEMENTS = {
  LEFT: ["context", "dir", "vcs"],
  RIGHT: ["status", "root_indicator", "background_jobs", "history", "time"],
};
const NETWORK_SEGMENTS = ["nordvpn", "public_ip", "vpn_ip", "wifi", "dropbox", "aws_eb_env"];
const MAX_ELEMENTS = 1000;

export function elementsByLine(config: Config, side: Side): string[][] {
  const isDisabled = (name: string): boolean =>
    (config.get(`${name}_${side}_DISABLED`) ?? config.get(`${name}_DISABLED`)) === "true";
  const listed = config.list(`${side}_PROMPT_ELEMENTS`) ?? DEFAULT_ELEMENTS[side];
  const elements = listed.filter((name) => name !== "" && !isDisabled(name));
  if (elements.length > MAX_ELEMENTS) throw new Refusal(`it has more than ${MAX_ELEMENTS} elements on one side`);
  const lines: string[][] = [[]];
  for (const element of elements) {
    if (element === "newline") lines.push([]);
    else lines[lines.length - 1].push(element);
  }
  return side === "LEFT" && config.isOn("PROMPT_ON_NEWLINE") ? [...lines, []] : lines;
}

/** Whether this folder or one above it holds such a name. */
const isBelow = (config: Config, pattern: string): Test =>
  /^[\w.-]+$/.test(pattern) ? call("find-up", pattern) : call("p10k-upward", namesLike(config, pattern));

/** What every segment can be told about when to show. */
function conditionsOf(config: Config, name: string): Test {
  const commands = config.list(`${name.toUpperCase()}_SHOW_ON_COMMAND`)?.flatMap((pattern) => pattern.split("|"));
  const upglob = config.get("SHOW_ON_UPGLOB", [name]);
  const disabledIn = config.get(`${name}_DISABLED_DIR_PATTERN`);
  if (commands?.some((command) => /[*?[(]/.test(command)))
    config.shell.leaveOut(`a wildcard among the commands that show ${name}`);
  return all(
    commands === undefined || (commands.length > 0 && call("typing", ...commands)),
    !upglob || isBelow(config, upglob),
    !disabledIn || not(workingFolderFits(config, disabledIn)),
  );
}

function segmentsNamed(config: Config, name: string): readonly Segment[] {
  const segments = ownSegments(config, name) ?? MAKERS.get(name)?.(config);
  const reason = NETWORK_SEGMENTS.includes(name) ? ", which asks the network or a daemon," : "";
  if (segments === undefined) config.shell.leaveOut(`the segment ${name}${reason}`);
  return [segments ?? []].flat();
}

/** `shown` holds where any of its segments shows. */
export function sideOf(config: Config, side: Side, elements: readonly string[]): { body: Body; shown: Test } {
  const body: Body[] = [];
  let shown: Test = false;
  // An element that ends in `_joined` is in one group with the one before it.
  let isGroupShown: Test = false;
  for (const element of elements) {
    const name = element.replace(/_joined$/, "");
    if (name === element) isGroupShown = false;
    const position = { name, side, isJoined: isGroupShown };
    for (const segment of segmentsNamed(config, name)) {
      const written = statementsOf(config, position, {
        ...segment,
        shown: all(conditionsOf(config, name), segment.shown),
      });
      body.push(written.body);
      shown = any(shown, written.shown);
      isGroupShown = any(isGroupShown, written.shown);
    }
  }
  const needsSeparators = side === "RIGHT" && statements(body).length > 0;
  return { body: needsSeparators ? [separatorsOfSide(config, side), body] : body, shown };
}
