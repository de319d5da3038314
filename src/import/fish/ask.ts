// Has the user's own fish read their config, and say what its variables then hold.
import { Diagnostic } from "../../compiler/diagnostic";
import { fish } from "../../shells/fish";
import { Refusal, type Settings } from "../translator";
import { answerOf } from "../zsh/ask";
import listing from "./ask.fish" with { type: "text" };

const MARK = "\0subline: the records follow\0";
/** In milliseconds. */
const PATIENCE = 10_000;

/** A function's code is under `function NAME`, and the escape code for a hex colour under `colour HEX`. */
export type Records = ReadonlyMap<string, readonly string[]>;

export interface Question {
  /** The format, whose variables start with its name. */
  readonly tool: string;
  readonly otherVariables?: readonly string[];
  readonly functions: readonly string[];
  /** Whether to ask a fish that the user's starts with `-c`, too. */
  readonly asksChild?: boolean;
}

export interface Answer {
  readonly records: Records;
  /** Empty unless that was asked. */
  readonly childRecords: Records;
  /** What the user should know of this reading. They are not about the script. */
  readonly notes: readonly string[];
}

/** Null if the list is cut short. */
function recordsIn(output = ""): Records | null {
  const fields = output.split("\0");
  const records = new Map<string, readonly string[]>();
  for (let at = 0; at + 1 < fields.length; ) {
    const name = fields[at];
    const count = Number(fields[at + 1]) || 0;
    if (name === "") return records;
    records.set(name, fields.slice(at + 2, at + 2 + count));
    at += 2 + count;
  }
  return null;
}

/** A file that the user names is read after their config. Throws `Diagnostic` or `Refusal`. */
export function ask(question: Question, { origin, text, isNamed, isForPrompt, environment }: Settings): Answer {
  const { tool, otherVariables = [], functions, asksChild = false } = question;
  if (isForPrompt)
    throw new Refusal(`a prompt cannot wait for fish to say ${tool}'s settings; run "subline import ${tool} --write"`);
  if (isNamed && /^SETUVAR /m.test(text ?? ""))
    throw new Refusal("fish reads its universal variables by itself, so leave out --config");
  const failure = (message: string): Diagnostic => new Diagnostic({ name: origin, text: "" }, 0, message);
  const pattern = `^(?:${[`${tool}_.*`, ...otherVariables].join("|")})$`;
  const readFile = isNamed ? `source ${fish.words([origin])}` : "";
  const list = `${readFile}\n${listing}_subline_list ${fish.words([pattern, ...functions])}`;
  const listInChild = `set -l _subline_fish (status fish-path); $_subline_fish -c ${fish.words([list])} </dev/null`;
  const code = asksChild ? `${list}\n${listInChild}` : list;
  const answer = answerOf({ isInteractive: true, patience: PATIENCE }, code, environment, "fish");
  if ("failure" in answer) throw failure(answer.failure);
  const [, ownOutput, childOutput] = answer.output.split(MARK);
  const records = recordsIn(ownOutput);
  const childRecords = asksChild ? recordsIn(childOutput) : new Map();
  if (records === null || childRecords === null) throw failure("fish ended while it read this");
  return { records, childRecords, notes: answer.notes };
}
