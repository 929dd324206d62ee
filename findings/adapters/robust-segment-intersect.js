const meet = require("robust-segment-intersect");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  const { segments } = JSON.parse(line), pairs = segments.flatMap((_, j) => segments.slice(0, j).map((_, i) => [i, j]));
  console.log(JSON.stringify(pairs.filter(([i, j]) => meet(...segments[i], ...segments[j]))));
});
