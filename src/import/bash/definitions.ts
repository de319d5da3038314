// The functions, aliases and variables that bash has for a PS1, as `shells/bash/definitions.bash` prints them.

export interface Definitions {
  /** Each body has its braces. */
  readonly functions: ReadonlyMap<string, string>;
  readonly aliases: ReadonlyMap<string, string>;
  readonly variables: ReadonlyMap<string, string>;
}

/** The output of `declare -f`, that of `alias`, and each `NAME=value`, with a record separator between them. */
export function definitionsIn(listing = ""): Definitions {
  const [declared, aliased = "", ...assignments] = listing.split("\x1e");
  const [, ...namesAndBodies] = declared.split(/^(?:function )?(\S+) \(\) \n/m);
  const functions = new Map<string, string>();
  for (let i = 0; i < namesAndBodies.length; i += 2)
    functions.set(namesAndBodies[i], namesAndBodies[i + 1].replace(/^declare -f\w+ \S+\n?$/m, ""));
  const aliases = [...aliased.matchAll(/^(?:alias )?([^=\s]+)=(.*)$/gm)].map(
    ([, name, quoted]) => [name, quoted.slice(1, -1)] as const,
  );
  const variables = assignments.map((assignment) => {
    const name = assignment.split("=")[0];
    return [name, assignment.slice(name.length + 1)] as const;
  });
  return { functions, aliases: new Map(aliases), variables: new Map(variables) };
}
