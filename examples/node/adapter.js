const { intersections } = require("./segments.js");
require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(intersections(JSON.parse(line).segments)));
});
