/** Levenshtein's distance, with a swap of two neighbours as one step. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const [row, above] = [[i], rows[i - 1]!];
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
          ? rows[i - 2]![j - 2]! + 1
          : Infinity;
      row.push(
        Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swapped),
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The name that a mistyped one most likely stands for, if any is near: about one slip in three letters, or its first word. */
export function nearestName(typed: string, names: readonly string[]): string | undefined {
  const wanted = typed.toLowerCase();
  const ranked = names
    .map((name) => ({ name, slips: distance(wanted, name.toLowerCase()) }))
    .filter(
      ({ name, slips }) =>
        slips <= Math.max(1, wanted.length / 3) || name.toLowerCase().split(/[ _]/)[0] === wanted,
    );
  return ranked.sort((a, b) => a.slips - b.slips)[0]?.name;
}
