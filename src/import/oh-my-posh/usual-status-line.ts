// The look of oh-my-posh's status lines where no theme is named: the path, git, and the tool's own segment.

const DARK = "#262B44";
const LIGHT = "#E0DEF4";
const IS_CHANGED = "or .Working.Changed .Staging.Changed";
const when = (test: string, text: string): string => `{{ if ${test} }}${text}{{ end }}`;

const project = [
  ` \uf1d2 <i><b>{{ .Segments.Git.RepoName }}${when(".Segments.Git.IsWorkTree", " \ue21c")}</b></i>`,
  when(".Segments.Git.RelativeDir", ' \ueaf7 {{ replace "/" "\ue0bb" .Segments.Git.RelativeDir }}'),
].join("");

const path = {
  type: "path",
  style: "diamond",
  leading_diamond: "\ue0b6",
  foreground: LIGHT,
  background: "#F07623",
  options: { style: "fish", dir_length: 3, folder_separator_icon: "\ue0bb" },
  template: `${when(".Segments.Git.Dir", `${project}{{ else }} \uea83 {{ path .Path .Location }}`)} `,
};

const git = {
  type: "git",
  style: "diamond",
  foreground: DARK,
  background: "#59C9A5",
  options: { fetch_status: true },
  leading_diamond: "<parentBackground,background>\ue0b0</>",
  trailing_diamond: "\ue0b4",
  background_templates: [
    when(IS_CHANGED, "#F3AE35"),
    when("and .Ahead .Behind", "#D81E5B"),
    when(".Ahead", "#49416D"),
    when(".Behind", "#7A306C"),
  ],
  foreground_templates: [when(IS_CHANGED, DARK), when("or .Ahead .Behind", LIGHT)],
  template: [
    " {{ .HEAD }}",
    when(".BranchStatus", " {{ .BranchStatus }}"),
    when(".Working.Changed", ' \uf044 {{ replace " " "" .Working.String }}'),
    when(".Staging.Changed", " \uf046 {{ .Staging.String }}"),
    " ",
  ].join(""),
};

/** The text of a theme whose last segment is of that type. */
export function usualStatusLine(type: string): string {
  const tool = {
    type,
    style: "diamond",
    leading_diamond: "\ue0b6",
    trailing_diamond: "\ue0b4",
    foreground: DARK,
    background: "#4B95E9",
  };
  const blocks = [
    { type: "prompt", alignment: "left", segments: [path, git] },
    { type: "prompt", alignment: "right", segments: [tool] },
  ];
  return JSON.stringify({ blocks });
}
