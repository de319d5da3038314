// Values on which a translation that is only nearly right goes wrong.
export const HARD_VALUES = [
  ...["", "0", "1.10", "1.1", "-3", "007"],
  ...["one\ntwo", "two\nlines\n", " one  more "],
  ...["*", "a[b]?.(c|d)", "/usr/x/", "$&$1"],
  ...["Éßİ ΑΣ", "e\u0301", "😀", "日本語日本語"],
];
