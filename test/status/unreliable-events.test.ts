// The watcher over events that are merged, late or dropped, as those of macOS may be.
import { afterEach, expect, test } from "bun:test";
import { GitRepository } from "../../src/git/repository";
import { namedPlace } from "../../src/host/place";
import { Tracker } from "../../src/status/watcher/tracker";
import { Environment } from "../../src/system/environment";
import { FolderEvents, watchWithBun } from "../../src/system/portable/events";
import { PortableLoop } from "../../src/system/portable/loop";
import { until, useWorld } from "../support/world";

const world = useWorld();
const stops = [];
afterEach(() => {
  for (const stop of stops.splice(0)) stop();
});

/** `misbehave` gets each event's path and a way to deliver one, and says what becomes of it. */
async function watched(misbehave, auditInterval = 1e9) {
  world.box.repository("r", "mkdir -p src/deep; touch src/deep/c; git add .; git commit -qm more");
  const environment = Environment.of(world.box.env);
  let isAtRest = false;
  const raw = (folder, recursive, deliver) => {
    const stop = watchWithBun(folder, recursive, (path) =>
      isAtRest ? misbehave(path, deliver, recursive) : deliver(path),
    );
    stops.push(stop);
    return stop;
  };
  const source = new FolderEvents(world.box.folder("markers"), raw);
  const tree = GitRepository.find(namedPlace(world.box.path("r"), environment), environment).workTree();
  const tracker = new Tracker(
    tree,
    environment,
    { loop: new PortableLoop(), source, auditInterval, onAnswer() {} },
    () => false,
  );
  stops.push(() => tracker.stop());
  const after = async (command) => {
    world.box.sh(command, { cwd: "r" });
    await new Promise((done) => source.catchUp(done));
    const ticket = tracker.ask(environment, false);
    await until(() => tracker.answerFor(ticket).isFinal);
    const { counts, following } = tracker.answerFor(ticket);
    return `${counts.modified} ${counts.untracked} ${following}`;
  };
  for (let i = 0; i < 4; i++) await after("sleep 0.03");
  isAtRest = true;
  return after;
}

const MISBEHAVIOURS = {
  "come late": (path, deliver) => setTimeout(() => deliver(path), 60),
  "are merged into one for a folder above": (path, deliver, isTree) =>
    deliver(isTree && path?.startsWith("src/") ? "src" : path),
  "name no path": (path, deliver, isTree) => deliver(isTree ? null : path),
  "lose every marker": (path, deliver, isTree) => isTree && path === "never" && deliver(path),
};

for (const [name, misbehave] of Object.entries(MISBEHAVIOURS)) {
  test(`the answer is exact when events ${name}`, async () => {
    const after = await watched(misbehave);
    expect(await after("echo x > src/deep/c; touch src/new")).toBe("1 1 watched");
  });
}

test("events that are dropped without a word are made up for, and after three times watching ends", async () => {
  const after = await watched((path, deliver, isTree) => isTree || deliver(path), 1);
  for (const n of [1, 2, 3]) {
    world.box.write(`r/new-${n}`, "");
    const wanted = `0 ${n} ${n < 3 ? "watched" : "unreliable"}`;
    let shown = "";
    for (let tries = 0; tries < 200 && shown !== wanted; tries++) shown = await after("sleep 0.01");
    expect(shown).toBe(wanted);
    for (let i = 0; i < 3; i++) await after("sleep 0.03");
  }
  expect(await after("touch last")).toBe("0 4 unreliable");
});
