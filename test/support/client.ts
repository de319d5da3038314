// Talks to a helper as an init script does.
import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { BINARY } from "../../scripts/support/sandbox";

export class Client {
  id = 0;

  static async start(box, script, variables = {}) {
    const client = new Client();
    const options = ["--protocol", "1", "--shell", "bash", "--no-marks", "--pid", String(process.pid), "-e", script];
    client.box = box;
    client.variables = { ...box.env, ...variables };
    client.child = Bun.spawn([BINARY, "serve", ...options], { env: client.variables, cwd: "/" });
    client.pid = client.child.pid;
    const folder = (await client.child.stdout.text()).trim().replace(/^\d+ /, "");
    client.requests = openSync(`${folder}/request`, "r+");
    client.replies = openSync(`${folder}/reply`, constants.O_RDONLY | constants.O_NONBLOCK);
    return client;
  }

  /** The prompt, for which the helper waits that many milliseconds. */
  async prompt(cwd, wait) {
    const listing = Object.entries(this.variables).flatMap(([name, value]) =>
      value ? [`declare -x ${name}="${value}"\n`] : [],
    );
    const fields = [++this.id, "prompt", 0, 0, "", 0, 80, wait, this.box.path(cwd), "", listing.join("")];
    writeSync(this.requests, `\0\x01\0${fields.join("\0")}\0\x02\0`);
    const buffer = Buffer.alloc(65536);
    for (let unread = ""; ; await Bun.sleep(0.5)) {
      try {
        const got = readSync(this.replies, buffer);
        if (got === 0) throw new Error("the helper has ended");
        unread += buffer.toString("latin1", 0, got);
      } catch (error) {
        if (error.code !== "EAGAIN") throw error;
      }
      if (unread.endsWith("\n")) return /^.{24}'' \$'(.*?)'/.exec(unread)[1];
    }
  }

  exact(cwd) {
    return this.prompt(cwd, 20_000);
  }

  async close() {
    closeSync(this.requests);
    await this.child.exited;
    closeSync(this.replies);
  }
}
