// The arguments of a module of the library: what a config says where the library has a parameter.
import type { Atom, Call } from "../../compiler/syntax";

import { call, type Expression, expression, firstOf, nameFrom, type Value } from "../tree/build";
import { OFF } from "../tree/outline";
import type { Options } from "./options";
import type { Palette } from "./styles";

/**
 * While a module is written with one of these, its symbols and styles come out as parameters. If it then equals the
 * library's, a call with the arguments that were noted here will do.
 */
export class Arguments {
  /** Each parameter's default. */
  readonly usual: Record<string, Value> = {};
  readonly given: Record<string, Value> = {};

  constructor(
    readonly defaults: Options,
    private readonly palette: Palette,
  ) {}

  value(key: string, given: string | number | boolean, usual: string | number | boolean): Expression {
    const name = nameFrom(key);
    this.usual[name] = usual;
    if (given !== usual) this.given[name] = given;
    return call(name);
  }

  /** Null for a style that no words can stand for. The usual one names its colours, which are parameters too. */
  style(key: string, text: string, usual: string): Expression[] | null {
    const name = nameFrom(key);
    const [styles, usualStyles] = [
      this.palette.withStandardNames(() => this.palette.style(text), false),
      this.palette.style(usual),
    ];
    if (styles === null || usualStyles === null || /prev_/i.test(text + usual)) return null;
    this.usual[name] = "";
    if (text !== usual) this.given[name] = inWords(styles, /^palette-/) ?? OFF;
    return [call("styles", firstOf(call(name), inWords(usualStyles, /^[a-z]/) ?? OFF))];
  }
}

/** As `styles` takes them. Colours with a name like `isValue` are put in as values. Null if there are none. */
function inWords(styles: readonly Expression[], isValue: RegExp): Expression | null {
  const words = (styles as Call[]).flatMap(({ name, args: [first] }): Value[] => {
    if (first === undefined) return [name];
    const word = first.value.kind === "call" ? first.value.name : (first.value as Atom).text;
    return [...(name === "bg" ? ["on"] : []), isValue.test(word) ? first.value : word];
  });
  const [texts, values] = [[""], [] as Expression[]];
  for (const [i, word] of words.entries()) {
    texts[texts.length - 1] += (i > 0 ? " " : "") + (typeof word === "object" ? "" : word);
    if (typeof word === "object") values.push(word) && texts.push("");
  }
  if (values.length === 0) return words.length === 0 ? null : expression(texts[0]);
  return words.length === 1 ? values[0] : { kind: "template", texts, values, at: 0 };
}
