// node ckmeans.cjs FOLDER [VALUES.npy K]: with simple-statistics from FOLDER/node_modules, prints the
// seconds and the objective of one warm run of ckmeans. Without values it prints the package's version.
const fs = require("fs");
const path = require("path");

const [folder, file, k] = process.argv.slice(2);
const home = path.resolve(folder, "node_modules", "simple-statistics");
const { version } = JSON.parse(fs.readFileSync(path.join(home, "package.json")));
const { ckmeans, sumNthPowerDeviations } = require("module").createRequire(home)("simple-statistics");

if (file === undefined) {
  console.log(version);
} else {
  const NPY_HEADER_BYTES = 128;
  const values = Array.from(new Float64Array(new Uint8Array(fs.readFileSync(file)).buffer, NPY_HEADER_BYTES));
  ckmeans(values.slice(0, 20000), 8);
  const start = performance.now();
  const clusters = ckmeans(values, Number(k));
  const seconds = (performance.now() - start) / 1000;
  console.log(seconds, clusters.reduce((sum, cluster) => sum + sumNthPowerDeviations(cluster, 2), 0));
}
