const [n, m] = require("fs").readFileSync(0, "utf8").split(/\s+/).map(Number);
let [a, b] = [0, 1 % m];
for (let i = 0; i < n; i++) {
  const next = (a + b) % m;
  a = b;
  b = next;
}
console.log(a);
