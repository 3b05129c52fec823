export const COST_HEADING = ["tsc, s", "Migration, s", "Time", "CPU time", "tsc, MB", "Migration, MB", "Memory"];
export const SHARE_HEADING = ["try converted", "throw converted"];

export function printHeading(cells) {
  console.log();
  printRow(cells);
  printRow(cells.map(() => "---"));
}

export function printRow(cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function costCells({ typeCheck, migration }) {
  const both = (key, digits) => [typeCheck[key].toFixed(digits), migration[key].toFixed(digits)];
  const ratio = (key) => `${(migration[key] / typeCheck[key]).toFixed(2)}×`;
  return [...both("seconds", 1), ratio("seconds"), ratio("cpuSeconds"), ...both("megabytes", 0), ratio("megabytes")];
}

export function shareCells({ sites }) {
  return ["try", "throw"].map((kind) => {
    const all = sites.filter((site) => site.kind === kind);
    const converted = all.filter(({ status }) => status === "converted").length;
    return all.length === 0 ? "" : `${converted} of ${all.length} (${Math.round((100 * converted) / all.length)}%)`;
  });
}
