// The situations in which a trial looks at a prompt.

/** The names of the two scratch repositories, and of the first one's branch. */
export const PROJECT = "shop";
export const DETACHED_PROJECT = "attic";
export const BRANCH = "main";

export interface Scene {
  readonly title: string;
  /** The scratch repository that it is in. Without one, it is where the terminal has opened. */
  readonly repository?: string;
  /** No command has really run, and some prompts show an exit code only after one. */
  readonly isStagedExit?: boolean;
}

/** In the order of a visit. zsh and bash keep a failure's exit code from then on, so that comes last. */
export const SCENES = {
  home: { title: "at home" },
  repository: { title: "in a repository with changes", repository: PROJECT },
  detached: { title: "on a detached HEAD", repository: DETACHED_PROJECT },
  job: { title: "with a background job" },
  pipeline: { title: "after a failed pipeline", isStagedExit: true },
  "normal-mode": { title: "in vi's normal mode" },
  failure: { title: "after a failure", isStagedExit: true },
} as const satisfies Record<string, Scene>;

export type SceneName = keyof typeof SCENES;

export const sceneOf = (name: SceneName): Scene => SCENES[name];

export const ALL_SCENES = Object.keys(SCENES) as SceneName[];
/** Enough for a prompt that is not meant to look like the old one. */
export const PLACE_SCENES: readonly SceneName[] = ["home", "repository", "detached"];
