// Makes the colours within the directory's segment into arguments, so that they stand on the segment's line.

import { parseColour } from "../../../vm/style";
import type { Call } from "../../compiler/syntax";
import { type Body, call, colour, type Expression, procedure, statements, withNamed } from "../tree/build";
import { same } from "../tree/keys";
import { rewritten } from "../tree/rewrite";
import type { Preamble } from "../tree/script";
import { SEGMENT_TEXT } from "../tree/segment-colours";

const isFixedColour = (value: Expression): boolean =>
  value.kind === "number" || value.kind === "colour" || (value.kind === "call" && parseColour(value.name) !== null);

/** Defines `name` as the content, and gives a call that holds its colours. Null if it has none of its own. */
export function withColoursAsArguments(name: string, content: Body, preamble: Preamble): Call | null {
  const colours: Record<string, Expression> = {};
  const defaults: Record<string, Expression> = {};
  /** Each class of folder may have a colour of its own for one role. Those after the first take a number. */
  const parameterFor = (role: string, value: Expression): Call => {
    let parameter = role;
    for (let n = 2; parameter in colours && !same(colours[parameter], value); n++) parameter = `${role}-${n}`;
    colours[parameter] = value;
    defaults[parameter] = colour(SEGMENT_TEXT);
    return call(parameter);
  };
  const withParameters = (tree: Call): Call => {
    const args = tree.args.map((argument) => {
      const isOfPath = tree.name === "p10k-draw-path" && argument.key?.endsWith("-text");
      const role = isOfPath ? argument.key : tree.name === "text" && "sign-text";
      return role && isFixedColour(argument.value)
        ? { ...argument, value: parameterFor(role, argument.value) }
        : argument;
    });
    return { ...tree, args };
  };
  const body = rewritten(statements(content), {
    value: (tree) => (tree.kind === "call" ? withParameters(tree) : tree),
  });
  if (Object.keys(colours).length === 0) return null;
  return withNamed(preamble.addAnother(procedure(name, body, defaults)), colours);
}
