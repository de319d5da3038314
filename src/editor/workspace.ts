// The scripts that an editor has open, and the files that they include.

import { MAX_SCRIPT_BYTES } from "../../vm/limits";
import { percentEncode } from "../../vm/percent-encode";
import { BUILD_ID } from "../build";
import { Store } from "../cache/store";
import type { Files } from "../compiler/includes";
import { LIBRARY } from "../load/compile";
import { files, self } from "../system";
import { decodeMarked, encode, NO_BYTES } from "../system/bytes";
import { configFolder, expandHome, makeFolders, readBytes, whyUnreadable, writeNew } from "../system/io";
import { parentOf, under } from "../system/paths";
import { Document } from "./document";

export const LIBRARY_SCHEME = "library:";

export const libraryNameOf = ({ uri }: Document): string => uri.slice(LIBRARY_SCHEME.length);

const uriOf = (path: string): string => `file://${percentEncode(encode(path), "-._~/")}`;

/** A script that is not saved yet counts as lying in the config folder. */
const pathOf = (uri: string): string =>
  uri.startsWith("file://")
    ? decodeURIComponent(uri.slice(uri.indexOf("/", 7)))
    : `${configFolder(self.environment())}/${uri}`;

export class Workspace {
  readonly open = new Map<string, Document>();
  private readonly libraries = new Map<string, Document>();

  private pathFor(name: string, from: string): string {
    const path = under(parentOf(from), expandHome(name, self.environment()));
    return files.realPath(path) ?? path;
  }

  /** As the editor has it, or else as it is on disk. */
  private read(path: string): Uint8Array | null {
    const edited = [...this.open.values()].find(({ uri }) => (files.realPath(pathOf(uri)) ?? pathOf(uri)) === path);
    return edited === undefined ? readBytes(path, MAX_SCRIPT_BYTES) : encode(edited.text);
  }

  /** How the compiler reaches a script's includes. */
  filesFor({ uri }: Document): Files {
    const open: Files["open"] = (name, from, isOptional) => {
      const path = this.pathFor(name, from ?? pathOf(uri));
      const bytes = this.read(path) ?? (isOptional && files.isMissing(path) ? NO_BYTES : null);
      return bytes === null ? whyUnreadable(files.stat(path)) : { path, identity: path, bytes };
    };
    return { library: LIBRARY, open };
  }

  included(name: string, from: Document): Document | null {
    const text = LIBRARY.get(name);
    if (text !== undefined) {
      const document = this.libraries.get(name) ?? new Document(LIBRARY_SCHEME + name, text);
      this.libraries.set(name, document);
      return document;
    }
    const path = this.pathFor(name, pathOf(from.uri));
    const bytes = this.read(path);
    return bytes && new Document(uriOf(path), decodeMarked(bytes));
  }

  /** Every file that a script includes, also through others; the later ones first. */
  allIncluded(document: Document, seen = new Set([document.uri])): Document[] {
    return document
      .includes()
      .reverse()
      .flatMap(({ text }) => {
        const found = this.included(text, document);
        if (found === null || seen.has(found.uri)) return [];
        seen.add(found.uri);
        return [found, ...this.allIncluded(found, seen)];
      });
  }

  /** The library lies inside the binary, so an editor gets a copy to open. Null if there is nowhere to put one. */
  openable(document: Document): string | null {
    const { uri, text } = document;
    if (!uri.startsWith(LIBRARY_SCHEME)) return uri;
    const store = new Store(self.environment());
    const path = `${store.folder}/library/${BUILD_ID}/${libraryNameOf(document)}.subline`;
    if (store.prepare() && makeFolders(parentOf(path))) writeNew(path, encode(text));
    return files.stat(path) === null ? null : uriOf(path);
  }
}
