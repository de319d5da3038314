// Matches a call's arguments to its parameters.
import { BUILTIN_NAMED } from "./builtins";
import { Diagnostic, quoted, type Source, suggestion } from "./diagnostic";
import { HABITS, WORD_OPERATORS } from "./habits";
import type { Call, Expression } from "./syntax";

/** `name(a, key=)`, as messages and the reference show it. */
export function signature(name: string, parameters: readonly string[]): string {
  return parameters.length === 0 ? name : `${name}(${parameters.join(", ").replace("...", "…")})`;
}

/** The parameter for a position in what `matchArguments` gives. */
export function parameterAt(parameters: readonly string[], position: number): string {
  if (!parameters.some((name) => name.endsWith("..."))) return parameters[position];
  const ordered = [
    ...parameters.filter((name) => name.endsWith("=")),
    ...parameters.filter((name) => !name.endsWith("=")),
  ];
  return ordered[Math.min(position, ordered.length - 1)];
}

/**
 * Lines a call's arguments up with the parameters, written as in a builtin's declaration.
 * A named argument that was left out is null; with a parameter `rest...`, the named ones come first.
 */
export function matchArguments(source: Source, call: Call, parameters: readonly string[]): (Expression | null)[] {
  if (call.args.length === 0 && parameters.length === 0) return [];
  const fail = (at: number, problem: string): never => {
    const usage = parameters.length === 0 ? "" : `; write ${signature(call.name, parameters)}`;
    throw new Diagnostic(source, at, `${quoted(call.name)} ${problem}${problem.endsWith("?") ? "" : usage}`);
  };
  if (
    call.args.length === 0 &&
    WORD_OPERATORS[call.name] !== undefined &&
    parameters === BUILTIN_NAMED.get(call.name)?.parameters
  )
    throw new Diagnostic(source, call.at, `${quoted(call.name)} is no operator; ${WORD_OPERATORS[call.name]}`);
  const positional: Expression[] = [];
  const named = new Map<string, Expression>();
  for (const { key, value, at } of call.args) {
    if (key === "") positional.push(value);
    else if (named.has(`${key}=`)) fail(at, `is given ${quoted(key)} twice`);
    else if (parameters.includes(`${key}=`)) named.set(`${key}=`, value);
    else {
      const keys = parameters.filter((name) => name.endsWith("=")).map((name) => name.slice(0, -1));
      if (keys.length === 0) fail(at, `has no named argument ${quoted(key)} (to compare, write ==)`);
      fail(at, `has no named argument ${quoted(key)}${suggestion(key, keys, HABITS)}`);
    }
  }

  const variadic = parameters.some((name) => name.endsWith("..."));
  const required = parameters.filter((name) => !name.endsWith("=")).length - (variadic ? 1 : 0);
  if (positional.length < required || (positional.length > required && !variadic)) {
    if (required === 0 && /\s/.test(source.text.charAt(call.at + call.name.length)))
      throw new Diagnostic(
        source,
        call.at,
        `a bracket after a name is its call, even after a space; to keep the two apart, write ${call.name}() (…)`,
      );
    const kind = required < parameters.length && !variadic ? "positional argument" : "argument";
    const wanted = `${variadic ? "at least " : ""}${required || "no"} ${kind}${required === 1 ? "" : "s"}`;
    fail(positional[required]?.at ?? call.at, `takes ${wanted}, not ${positional.length}`);
  }
  if (variadic)
    return [...parameters.filter((name) => name.endsWith("=")).map((name) => named.get(name) ?? null), ...positional];
  let next = 0;
  return parameters.map((name) => (name.endsWith("=") ? (named.get(name) ?? null) : positional[next++]));
}
