// The library starts no program in a folder that is not trusted, as a version manager's shim would obey that folder.
import { expect, test } from "bun:test";
import { parseWithIncludes } from "../../src/compiler/includes";
import { FORMATS } from "../../src/import";
import { SEGMENTS, THEMES } from "../../src/library";
import { LIBRARY } from "../../src/load/compile";

const STARTERS = ["stdout", "succeeds", "fails"];
/** These run the user's own shell code, and each import that calls one says so. */
const FOR_OWN_CODE = ["zsh-command", "bash-command"];

const childrenOf = (node) => Object.values(node).filter((value) => typeof value === "object" && value !== null);

/** The top-level names that may start a program in the working directory, though nothing has found it trusted. */
function unguardedIn(text) {
  const { statements } = parseWithIncludes({ name: "test", text }, { library: LIBRARY, open: () => "" });
  const named = (name) => statements.find((each) => each.kind === "let" && each.name === name)?.value;
  const needsTrust = (test) => {
    if (test?.kind === "brackets") return needsTrust(test.value);
    if (test?.kind === "operation") {
      const parts = [test.first, ...test.rest.map(({ value }) => value)].map(needsTrust);
      return { "&&": parts.includes(true), "||": !parts.includes(false) }[test.rest[0].operator] ?? false;
    }
    if (test?.kind !== "call") return false;
    const parts = test.args.map(({ value }) => needsTrust(value));
    if (test.name === "and") return parts.includes(true);
    return test.name === "or" ? !parts.includes(false) : test.name === "is-trusted" || needsTrust(named(test.name));
  };
  const isUnguarded = (node) => {
    if (node.kind === "include" || needsTrust(node.test)) return false;
    const folder = node.args?.find(({ key }) => key === "in")?.value;
    const isElsewhere = folder?.kind === "string" && ["/", "~"].includes(folder.text);
    return (node.kind === "call" && STARTERS.includes(node.name) && !isElsewhere) || childrenOf(node).some(isUnguarded);
  };
  return statements.filter(isUnguarded).map(({ name }) => name ?? "a statement");
}

test("the rule tells a guarded program from one that is not", () => {
  const script = `let ok = and(1, is-trusted("."))  let loose = or(1, ok)
    let a = if ok stdout("x")  let b = stdout("x", in="/")
    let c = if ok "" else fails("x")  let d = if loose stdout("x")  def e { succeeds("x", in=dir) }
    let f = if (dir && ok) stdout("x")  let g = if (dir || ok) stdout("x")`;
  expect(unguardedIn(script)).toEqual(["c", "d", "e", "g"]);
});

test("every library file and theme keeps to it", () => {
  const imports = Object.keys(FORMATS).flatMap((name) => FORMATS[name].library?.() ?? []);
  const found = [...SEGMENTS.values(), ...THEMES.values(), ...imports].flatMap(unguardedIn);
  expect(found.sort()).toEqual(FOR_OWN_CODE.toSorted());
});
