// A PLC with a heater, on node-opcua: a stack that shares no code with Loopwright's. It listens on loopback only.
//
//   node plc.js --folder DIR [--port N] [--speed N] [--insecure] [--trust-all] [--until-eof] [--audit FILE]
//
// Once it is ready it prints "ready URL FINGERPRINT". It runs until it gets a signal, or with --until-eof until its
// standard input ends. It trusts the clients whose certificates are in DIR/trusted/certs. The user "operator" with the
// password "heater-plc" may write; anonymous users may only with --insecure, which adds an endpoint without security.
//
// Its tags are nsu=urn:test:plc;s=NAME:
//   Heater.T        Float, degC, read-only      150 s * dT/dt = 21 degC + 0.6 K/% * Q - T
//   Heater.Q        Float, %                    acts within 0 to 100 %
//   Heater.TRaw     Int16, read-only            T, with 0 to 27648 for 0 to 100 degC
//   Heater.Enabled  Boolean                     Q acts only while it is true
//   Counts, Heartbeat, Recipe                   Int16, UInt16 and String, which only hold what is written
//   Clock, Echo                                 Double: this machine's time in ms, and one that only holds what is written
//
// With --audit, each write adds "TIME NAME VALUE" to FILE, with the time as Clock gives it.
"use strict";
const crypto = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const ua = require("node-opcua");

const { values: options } = parseArgs({
  options: {
    folder: { type: "string" },
    port: { type: "string", default: "4840" },
    speed: { type: "string", default: "1" },
    insecure: { type: "boolean", default: false },
    "trust-all": { type: "boolean", default: false },
    "until-eof": { type: "boolean", default: false },
    audit: { type: "string" },
  },
});

const APPLICATION = "urn:test:plc:server";
const AMBIENT = 21;
const GAIN = 0.6;
const TIME_CONSTANT = 150;

const plant = { T: AMBIENT, Q: 0, Enabled: true, at: performance.now() };

// Exact, since the power is constant between two calls.
function advance() {
  const now = performance.now();
  const target = AMBIENT + (plant.Enabled ? GAIN * Math.min(100, Math.max(0, plant.Q)) : 0);
  plant.T = target + (plant.T - target) * Math.exp((-(now - plant.at) / 1000) * (Number(options.speed) / TIME_CONSTANT));
  plant.at = now;
  return plant;
}

function audit(id, value) {
  if (options.audit) {
    fs.appendFileSync(options.audit, `${Date.now()} ${id} ${value}\n`);
  }
}

function addTags(addressSpace) {
  const space = addressSpace.registerNamespace("urn:test:plc");
  const objects = addressSpace.rootFolder.objects;
  const heater = space.addObject({ organizedBy: objects, browseName: "Heater", nodeId: "s=Heater" });
  const { Browse, Read, Write } = ua.PermissionType;
  const rolePermissions = [
    { roleId: ua.WellKnownRoles.Anonymous, permissions: Browse | Read | (options.insecure ? Write : 0) },
    { roleId: ua.WellKnownRoles.AuthenticatedUser, permissions: Browse | Read | Write },
  ];
  const tag = (id, dataType, get, set) => {
    const access = set ? "CurrentRead | CurrentWrite" : "CurrentRead";
    return {
      ...(id.startsWith("Heater.") ? { componentOf: heater } : { organizedBy: objects }),
      browseName: id.replace("Heater.", ""),
      nodeId: "s=" + id,
      dataType,
      accessLevel: access,
      userAccessLevel: access,
      rolePermissions,
      minimumSamplingInterval: 10,
      value: {
        get: () => new ua.Variant({ dataType, value: get() }),
        set: set && ((variant) => (audit(id, variant.value), set(variant.value), ua.StatusCodes.Good)),
      },
    };
  };
  const analog = (item, engineeringUnits) =>
    space
      .addAnalogDataItem({ ...item, engineeringUnits, engineeringUnitsRange: { low: 0, high: 100 } })
      .setRolePermissions(rolePermissions);
  analog(tag("Heater.T", "Float", () => advance().T), ua.standardUnits.degree_celsius);
  analog(tag("Heater.Q", "Float", () => plant.Q, (value) => (advance().Q = value)), ua.standardUnits.percent);
  space.addVariable(tag("Heater.TRaw", "Int16", () => Math.round((advance().T / 100) * 27648)));
  space.addVariable(tag("Heater.Enabled", "Boolean", () => plant.Enabled, (value) => (advance().Enabled = value)));
  space.addVariable(tag("Clock", "Double", () => Date.now()));
  const holders = [["Counts", "Int16", 0], ["Heartbeat", "UInt16", 0], ["Recipe", "String", ""], ["Echo", "Double", 0]];
  for (let [id, dataType, held] of holders) {
    space.addVariable(tag(id, dataType, () => held, (value) => (held = value)));
  }
}

async function main() {
  if (!options.folder) {
    throw new Error("Give --folder, where the PLC keeps its certificates.");
  }
  const certificates = new ua.OPCUACertificateManager({
    rootFolder: options.folder,
    automaticallyAcceptUnknownCertificate: options["trust-all"],
  });
  await certificates.initialize();
  const certificateFile = path.join(options.folder, "own", "certs", "plc.pem");
  if (!fs.existsSync(certificateFile)) {
    await certificates.createSelfSignedCertificate({
      applicationUri: APPLICATION,
      subject: "/CN=Heater PLC",
      dns: ["localhost"],
      ip: ["127.0.0.1"],
      startDate: new Date(Date.now() - 86400e3),
      validity: 365,
      outputFile: certificateFile,
    });
  }
  const { Basic256Sha256, Aes128_Sha256_RsaOaep, Aes256_Sha256_RsaPss, None } = ua.SecurityPolicy;
  const server = new ua.OPCUAServer({
    host: "127.0.0.1",
    hostname: "127.0.0.1",
    port: Number(options.port),
    serverInfo: { applicationUri: APPLICATION },
    certificateFile,
    serverCertificateManager: certificates,
    userCertificateManager: certificates,
    securityModes: [ua.MessageSecurityMode.SignAndEncrypt, ...(options.insecure ? [ua.MessageSecurityMode.None] : [])],
    securityPolicies: [Basic256Sha256, Aes128_Sha256_RsaOaep, Aes256_Sha256_RsaPss, ...(options.insecure ? [None] : [])],
    userManager: {
      isValidUser: (name, password) => name === "operator" && password === "heater-plc",
      getUserRoles: () => ua.makeRoles([ua.WellKnownRoles.AuthenticatedUser]),
    },
  });
  await server.initialize();
  addTags(server.engine.addressSpace);
  await server.start();
  const fingerprint = new crypto.X509Certificate(fs.readFileSync(certificateFile)).fingerprint256;
  console.log(`ready opc.tcp://127.0.0.1:${server.endpoints[0].port} ${fingerprint.replaceAll(":", "").toLowerCase()}`);
}

if (options["until-eof"]) {
  process.stdin.on("end", () => process.exit(0)).resume();
}
main().catch((error) => {
  console.error(error);
  process.exit(1);
});
