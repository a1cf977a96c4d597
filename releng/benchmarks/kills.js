// Kills a PLC, a node and the link between them at random moments, and judges every write that the PLC receives.
//
//   node kills.js LOOPWRIGHT PLC_SCRIPT COUNT
//
// One controller copies the PLC's clock to its tag Echo, so each write tells the age of the reading behind it. It runs in
// the current folder, with the home and the password of the environment. All servers listen on loopback.
"use strict";
const { spawn, execFile } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const { setTimeout: sleep } = require("node:timers/promises");
const { promisify } = require("node:util");

const [loopwright, plcScript, count] = process.argv.slice(2);
const PERIOD = 1000;
const STALE = PERIOD + 100; // The PLC needs a little time of its own to take a write.
const [LOW, HIGH] = [10, 90];
const PATIENCE = 120_000;

const LOOP = `<loop format="1" name="kills">
  <source name="setpoint"><channel name="value" unit="degC" schedule="22, 5s: 95, repeat 10s"/></source>
  <compartment name="plant" model="Plant.mo"/>
  <controller name="pi" type="pid" period="${PERIOD} ms" hold="1s">
    <set name="inputUnit" value="degC"/><set name="outputUnit" value="%"/>
    <set name="gain" value="3"/><set name="integralTime" value="2 s"/><set name="output.safe" value="${LOW}"/>
    <set name="output.min" value="${LOW}"/><set name="output.max" value="${HIGH}"/>
  </controller>
  <controller name="copy" type="calculation" model="Copy.mo" period="${PERIOD} ms"/>
  <signal from="setpoint.value" to="pi.setpoint"/><signal from="plant.T" to="pi.measurement"/>
  <signal from="pi.output" to="plant.Q"/><signal from="plant.clock" to="copy.u"/><signal from="copy.y" to="plant.echo"/>
</loop>`;
const PLANT = `model Plant input Real Q(unit = "%"), echo; output Real T(unit = "degC", start = 21), clock;
equation der(T) = 0; clock = time; end Plant;`;
const TAGS = { "plant.T": "Heater.T", "plant.Q": "Heater.Q", "plant.clock": "Clock", "plant.echo": "Echo" };

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const children = new Set();

async function until(what, found) {
  for (const start = Date.now(); Date.now() - start < PATIENCE; await sleep(20)) {
    const result = found();
    if (result) {
      return result;
    }
  }
  throw new Error(`Never saw ${what}.`);
}

// A process that can be killed and started again on the same port.
class Server {
  port = "0";

  constructor(command, options) {
    Object.assign(this, { command, options });
  }

  async start() {
    let output = "";
    this.process = spawn(this.command, [...this.options, "--port", this.port], { stdio: ["ignore", "pipe", "pipe"] });
    children.add(this.process);
    [this.process.stdout, this.process.stderr].forEach((stream) => stream.on("data", (text) => (output += text)));
    [this.url, this.port] = await until(`${this.options[0]} listen`, () => /(?<=(?:ready|listens at) )opc\.tcp:\S+?:(\d+)(?=\D)/.exec(output));
    this.fingerprint = /[0-9a-f]{64}/.exec(output)?.[0];
  }

  async kill(downtime) {
    this.process.kill("SIGKILL");
    await once(this.process, "exit");
    children.delete(this.process);
    await sleep(downtime);
    await this.start();
  }
}

// The network. A stall is a pulled cable: what was sent meanwhile arrives afterwards, unless its sender has reset.
class Link {
  flows = new Set();
  state = "up";
  onAnswer = () => {};

  async start(port) {
    this.listener = net.createServer({ allowHalfOpen: true }, (client) => {
      const server = net.connect({ port, host: "127.0.0.1", allowHalfOpen: true });
      this.join(client, server);
      this.join(server, client);
      server.on("data", () => this.onAnswer());
    });
    await once(this.listener.listen(0, "127.0.0.1"), "listening");
    this.url = `opc.tcp://127.0.0.1:${this.listener.address().port}`;
  }

  join(from, to) {
    const flow = { from, to, held: [], ended: false };
    this.flows.add(flow);
    from.setNoDelay();
    from.on("data", (bytes) => (flow.held.push(bytes), this.pass(flow)));
    from.on("end", () => ((flow.ended = true), this.pass(flow)));
    from.on("error", () => ((flow.held = []), (flow.ended = true), this.pass(flow)));
  }

  pass(flow) {
    if (this.state === "up") {
      flow.held.splice(0).forEach((bytes) => flow.to.write(bytes));
    }
    if (this.state === "cut" || (this.state === "up" && flow.ended)) {
      this.flows.delete(flow);
      flow.from.destroy();
      flow.to.destroySoon();
    }
  }

  async kill(downtime, how) {
    if (random() < 0.5) {
      // Just after a reading has passed, so that the write is what gets caught. Chance alone would seldom hit that.
      await sleep(PERIOD / 4);
      await new Promise((resolve) => (this.onAnswer = resolve));
    }
    for (const state of [how, "up"]) {
      this.state = state;
      this.flows.forEach((flow) => this.pass(flow));
      await sleep(state === "up" ? 0 : downtime);
    }
  }
}

function writes() {
  const lines = fs.readFileSync("audit", "utf8").split("\n").slice(0, -1);
  return lines.map((line) => line.split(" ")).map(([time, tag, value]) => ({ time: Number(time), tag, value: Number(value) }));
}

function awaitControl() {
  const since = Date.now();
  return until("control resume", () => ["Echo", "Heater.Q"].every((tag) => writes().some((write) => write.tag === tag && write.time > since)));
}

async function main() {
  const tags = Object.entries(TAGS).map(([signal, name]) => `${signal},nsu=urn:test:plc;s=${name}\n`);
  const files = { "kills.loop": LOOP, "Plant.mo": PLANT, "Copy.mo": "model Copy input Real u; output Real y; equation y = u; end Copy;" };
  Object.entries({ ...files, "kills.csv": "signal,node\n" + tags.join(""), audit: "" }).forEach(([name, text]) => fs.writeFileSync(name, text));
  const plc = new Server("node", [plcScript, "--folder", "plc", "--trust-all", "--speed", "20", "--audit", "audit"]);
  const node = new Server(loopwright, ["node", "--data", "killed"]);
  const link = new Link();
  await Promise.all([plc.start(), node.start()]);
  await link.start(Number(plc.port));
  const command = (...words) => promisify(execFile)(loopwright, words);
  await command("trust", link.url, "--fingerprint", plc.fingerprint);
  await command("deploy", "kills.loop", "--node", node.url, "--endpoint", link.url, "--tags", "kills.csv", "--closed-loop", "--yes",
    "--user", "engineer", "--plant-user", "operator");

  const kills = { plant: 0, link: 0, node: 0 };
  for (let i = 0; i < Number(count); i++) {
    await awaitControl();
    await sleep(random() * 2 * PERIOD);
    const victim = Object.keys(kills)[Math.floor(random() * 3)];
    kills[victim]++;
    const how = random() < 0.7 ? "stalled" : "cut";
    await { plant: plc, link, node }[victim].kill(random() * (victim === "link" ? 3000 : 500), how);
  }
  await awaitControl();

  const all = writes();
  const ages = all.filter((write) => write.tag === "Echo").map((write) => write.time - write.value);
  const isSound = (write) => Number.isFinite(write.value) && (write.tag !== "Heater.Q" || (write.value >= LOW && write.value <= HIGH));
  console.log(`kills ${kills.plant} of the plant, ${kills.link} of the link, ${kills.node} of the node`);
  console.log(`writes ${all.length}\noldest ${Math.max(...ages)}`);
  console.log(`stale ${ages.filter((age) => age > STALE).length}\nunsound ${all.filter((write) => !isSound(write)).length}`);
}

process.on("exit", () => children.forEach((child) => child.kill("SIGKILL")));
["SIGINT", "SIGTERM"].forEach((signal) => process.on(signal, () => process.exit(1)));
main().then(
  () => process.exit(0),
  (error) => (console.error(error), process.exit(1)),
);
