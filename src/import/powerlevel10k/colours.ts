// The names that powerlevel10k has for the terminal's 256 colours.

/** In the order of their numbers. A dash stands for a colour without a name. */
const NAMES = `black red green yellow blue magenta cyan white grey maroon lime olive navy fuchsia aqua/teal silver
  grey0 navyblue darkblue - blue3 blue1 darkgreen - - deepskyblue4 dodgerblue3 dodgerblue2 green4
  springgreen4 turquoise4 - deepskyblue3 dodgerblue1 - - darkcyan lightseagreen deepskyblue2 deepskyblue1
  green3 springgreen3 - cyan3 darkturquoise turquoise2 green1 springgreen2 springgreen1 mediumspringgreen
  cyan2 cyan1 - - - purple4 purple3 blueviolet - grey37 mediumpurple4 - slateblue3 royalblue1 chartreuse4
  - paleturquoise4 steelblue steelblue3 cornflowerblue - darkseagreen4 - cadetblue skyblue3 - chartreuse3
  - seagreen3 aquamarine3 mediumturquoise steelblue1 - seagreen2 - seagreen1 - darkslategray2 darkred - -
  darkmagenta - - orange4 lightpink4 plum4 - mediumpurple3 slateblue1 - wheat4 grey53 lightslategrey
  mediumpurple lightslateblue yellow4 - darkseagreen - lightskyblue3 skyblue2 chartreuse2 - palegreen3 -
  darkslategray3 skyblue1 chartreuse1 - lightgreen - aquamarine1 darkslategray1 - deeppink4
  mediumvioletred - darkviolet purple - - - mediumorchid3 mediumorchid - darkgoldenrod - rosybrown grey63
  mediumpurple2 mediumpurple1 - darkkhaki navajowhite3 grey69 lightsteelblue3 lightsteelblue -
  darkolivegreen3 darkseagreen3 - lightcyan3 lightskyblue1 greenyellow darkolivegreen2 palegreen1
  darkseagreen2 - paleturquoise1 red3 - deeppink3 - magenta3 - darkorange3 indianred hotpink3 hotpink2
  orchid - orange3 lightsalmon3 lightpink3 pink3 plum3 violet gold3 lightgoldenrod3 tan mistyrose3
  thistle3 plum2 yellow3 khaki3 - lightyellow3 grey84 lightsteelblue1 yellow2 - darkolivegreen1
  darkseagreen1 honeydew2 lightcyan1 red1 deeppink2 - deeppink1 magenta2 magenta1 orangered1 - indianred1
  - hotpink mediumorchid1 darkorange salmon1 lightcoral palevioletred1 orchid2 orchid1 orange1 sandybrown
  lightsalmon1 lightpink1 pink1 plum1 gold1 - lightgoldenrod2 navajowhite1 mistyrose1 thistle1 yellow1
  lightgoldenrod1 khaki1 wheat1 cornsilk1 grey100 grey3 grey7 grey11 grey15 grey19 grey23 grey27 grey30
  grey35 grey39 grey42 grey46 grey50 grey54 grey58 grey62 grey66 grey70 grey74 grey78 grey82 grey85 grey89
  grey93`;

export const COLOUR_NUMBERS: ReadonlyMap<string, string> = new Map(
  NAMES.split(/\s+/).flatMap((names, n) =>
    names.split("/").flatMap((name) => (name === "-" ? [] : [[name, String(n)] as const])),
  ),
);
