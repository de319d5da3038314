// Keeps what a new shell needs to draw the instant prompt by itself: its script, and a picture for each folder.
//
// Both lie in the cache's folder `instant`. The script is named after the shell, and so is the copy of its sources.
// A picture's name is a prefix that the script makes from the host and the terminal, and then the folder with `%` for
// each slash.
import { encodeProgram } from "../../vm/bytecode";
import { LimitError } from "../../vm/limits";
import type { Program } from "../../vm/program";
import { BUILD_ID } from "../build";
import { hashOf } from "../cache/hash";
import type { Situation } from "../host/host";
import { namedPlace } from "../host/place";
import { freshReport } from "../host/report";
import { kindOf, type ShellName } from "../shells";
import { type Fillings, fillPlaceholders } from "../shells/fillings";
import { files } from "../system";
import { encode } from "../system/bytes";
import { Environment } from "../system/environment";
import { homeOf, isPrivateFolder, readText, replaceFile } from "../system/io";
import { nameOf, parentOf } from "../system/paths";
import { drawInstant } from "./draw";
import { EarlyHost } from "./facts";
import { savedSources, sourcesText } from "./sources";

/** A script of an earlier build may have this one draw a picture, and reads it only if it starts so. */
const FORMAT = "2:";
const MAX_NAME_BYTES = 255;
const MAX_FILE_BYTES = 256 * 1024;
const MAX_PICTURES = 400;
const MAX_TESTS = 300;
const REPORTED = "reported";

export class InstantKeeper {
  private followed: Program | null = null;
  private stamped: { program: Program | null; stamp: string } | null = null;

  constructor(
    private readonly shell: ShellName,
    private readonly fillings: Fillings,
  ) {}

  /** The script's text. It is saved too, if the folder is the user's own. */
  keepScript(folder: string, program: Program | null): string {
    const fillings = { ...this.fillings, folder: [folder], format: [FORMAT], stamp: [this.stampOf(program)] };
    const script = fillPlaceholders(kindOf(this.shell).instant?.script ?? "", this.shell, fillings);
    save(`${folder}/${this.shell}`, script);
    return script;
  }

  sourcesIn(folder: string): ReturnType<typeof savedSources> {
    return savedSources(`${folder}/${this.shell}.sources`);
  }

  /**
   * Called after a helper's prompt. With a new program, all that was kept is out of date, so the picture for home, the
   * likeliest folder, is drawn too. `pathsOf` gives the files that the program is made from.
   */
  follow(
    prefix: string,
    program: Program,
    situation: Situation,
    pathsOf: (environment: Environment) => string[],
  ): void {
    // What is read of a request's own environment would be asked of the shell from then on.
    const environment = new Environment(situation.environment.text);
    const background = environment.get("SUBLINE_BACKGROUND") || (situation.shell.background ? REPORTED : "");
    const view = { ...situation, environment };
    if (program !== this.followed) {
      const folder = parentOf(prefix);
      this.keepScript(folder, program);
      const sources = sourcesText(this.stampOf(program), { paths: pathsOf(environment), background });
      save(`${folder}/${this.shell}.sources`, sources);
      const { home, logical } = situation.place;
      if (home !== "" && logical !== home)
        this.keepPicture(prefix, program, { ...view, place: namedPlace(homeOf(environment), environment) }, background);
    }
    this.followed = program;
    this.keepPicture(prefix, program, view, background);
  }

  /**
   * The fields of a picture's file end in a NUL each. The scripts name them where they read them.
   * `background` is as in `Sources`. False if there can be no picture.
   */
  keepPicture(prefix: string, program: Program, view: Omit<Situation, "shell">, background: string): boolean {
    const { place, columns } = view;
    const environment = view.environment.with({ ...(background !== "" && { SUBLINE_BACKGROUND: background }) });
    // A new shell would not find the same repository.
    if (["GIT_DIR", "GIT_WORK_TREE"].some((name) => environment.find(name) !== undefined) || place.physical === "")
      return false;
    const typed = kindOf(this.shell).features.includes("typing") ? [] : undefined;
    const shell = { ...freshReport(this.shell), typed, background: background === REPORTED ? "dark" : undefined };
    const name = nameOf(prefix) + place.logical.replaceAll("/", "%");
    // Folders whose names are too long share one file.
    const path = encode(name).length > MAX_NAME_BYTES ? prefix : `${parentOf(prefix)}/${name}`;
    const host = new EarlyHost({ environment, place, columns, shell }, path);
    try {
      const { allRows, lastRow, up, fillGlyph, minColumns, maxColumns } = drawInstant(program, host);
      const head = [host.headFile?.path ?? "", host.headFile?.text ?? ""];
      const tests = [...host.tests.values()].flatMap((words) => [...words, "-a"]);
      const stamp = this.stampOf(program);
      const drawn = [minColumns, maxColumns, fillGlyph, allRows, lastRow, up];
      const fields = [stamp, place.logical, ...drawn, ...head, ...tests, stamp, ""];
      // A test compares folders with the picture's own time.
      if (host.hasListed || host.tests.size > MAX_TESTS) files.remove(path);
      if (host.tests.size > MAX_TESTS) return false;
      if (save(path, fields.join("\0"))) prune(parentOf(prefix));
      return readText(path, MAX_FILE_BYTES) === fields.join("\0");
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return false;
    }
  }

  /** What marks a picture as drawn by this program and build. */
  private stampOf(program: Program | null): string {
    if (this.stamped?.program !== program) {
      const code = program === null ? "" : hashOf(encodeProgram(program));
      this.stamped = { program, stamp: FORMAT + hashOf(`${BUILD_ID} ${code}`) };
    }
    return this.stamped.stamp;
  }
}

/** Whether it wrote anything. */
function save(path: string, text: string): boolean {
  return isPrivateFolder(parentOf(path)) && readText(path, MAX_FILE_BYTES) !== text && replaceFile(path, encode(text));
}

function prune(folder: string): void {
  const pictures = (files.list(folder, 4 * MAX_PICTURES) ?? []).filter(({ name }) => name.includes("%"));
  if (pictures.length <= MAX_PICTURES) return;
  const dated = pictures.map(({ name }) => ({ name, time: files.lstat(`${folder}/${name}`)?.modified ?? 0 }));
  dated.sort((a, b) => b.time - a.time);
  for (const { name } of dated.slice(MAX_PICTURES * 0.75)) files.remove(`${folder}/${name}`);
}
