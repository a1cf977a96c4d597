// A general OPC UA client on node-opcua, for tests of our servers.
//
//   node client.js URL PKI_FOLDER [OPERATION]...
//
// Without operations it takes them from standard input, one to a line. An operation is a JSON array, or words with tabs
// between them. Each is answered by one line: a status, then the results, with tabs between them and \t, \n and \\
// escaped. A status is a name such as Good or BadUserAccessDenied, or Failed followed by the message.
//
//   certificate                    the path of the client's own certificate, which is made in PKI_FOLDER
//   connect POLICY                 None, Basic256Sha256, Aes128_Sha256_RsaOaep or Aes256_Sha256_RsaPss; trusts any server
//   login [USER PASSWORD]          starts a session in place of the last one
//   browse NODE                    name=node of each child
//   read NODE                      the value
//   describe NODE                  unit, UNECE id, low, high, and whether this session may write
//   write NODE TYPE VALUE          TYPE is such as Double, Int16 or String
//   call OBJECT METHOD ARGUMENT    the outputs
//   history NODE START END COUNT [bounds]
//                                  raw values as MILLISECONDS=VALUE, a bad or uncertain one as its status, and | where
//                                  it went on from a continuation point; times are since 1970, and may be empty
//   subscribe NODE                 the first value
//   await NODE VALUE               returns once the subscription has delivered this value
//   alarms                         keeps a list of the server's alarms, starting with a refresh
//   alarm NAME FLAGS               severity, source, message and user, once just these of active, acknowledged, latched,
//                                  shelved and retained hold
//   acknowledge NAME COMMENT       the alarm's last event
//   handle NAME METHOD [NUMBER]    calls a standard method, such as AlarmConditionType_Reset, on the alarm
//   refresh                        the types of the events of a refresh, under a filter that matches no event
//
// A NODE is i=85, ns=2;s=name or nsu=URI;s=name.
const path = require("node:path");
const readline = require("node:readline");

// The library's warnings must not get among the answers.
const answer = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);
const ua = require("node-opcua");

const PATIENCE_MILLIS = 120000;
const [url, pki, ...given] = process.argv.slice(2);
const certificates = new ua.OPCUACertificateManager({ rootFolder: pki, automaticallyAcceptUnknownCertificate: true });
const watched = new Map();
let client, session, namespaces, alarms;

async function newClient(policy) {
  await certificates.initialize();
  const made = ua.OPCUAClient.create({
    applicationName: "TestPeer",
    clientCertificateManager: certificates,
    certificateFile: path.join(pki, "own/certs/client_certificate.pem"),
    securityPolicy: ua.SecurityPolicy[policy],
    securityMode: policy === "None" ? ua.MessageSecurityMode.None : ua.MessageSecurityMode.SignAndEncrypt,
    connectionStrategy: { maxRetry: 0 },
    defaultTransactionTimeout: PATIENCE_MILLIS,
    transportTimeout: PATIENCE_MILLIS,
    requestedSessionTimeout: PATIENCE_MILLIS,
  });
  await made.createDefaultCertificate();
  return made;
}

async function logout() {
  const old = session;
  session = undefined;
  watched.clear();
  await old?.close().catch(() => {}); // The server may have ended it.
}

async function disconnect() {
  await logout();
  await client?.disconnect();
}

function node(text) {
  const byUri = /^nsu=([^;]*);(.*)$/s.exec(text);
  return ua.resolveNodeId(byUri ? `ns=${namespaces.indexOf(byUri[1])};${byUri[2]}` : text);
}

function named(id) {
  return id.toString().replace(/^ns=(\d+);/, (all, index) => (index === "0" ? "" : `nsu=${namespaces[index]};`));
}

const read = (nodeId, attributeId = ua.AttributeIds.Value) => session.read({ nodeId, attributeId });

async function property(owner, name) {
  const found = await session.translateBrowsePath(ua.makeBrowsePath(owner, `.${name}`));
  return found.statusCode.isGood() ? (await read(found.targets[0].targetId)).value.value : undefined;
}

async function until(condition) {
  for (const start = performance.now(); !condition(); await new Promise((wake) => setTimeout(wake, 20))) {
    if (performance.now() - start > PATIENCE_MILLIS) throw new Error("The value never came.");
  }
}

const alarmNamed = (name) => alarms.alarms().find((alarm) => alarm.fields.conditionName.value === name);

function flags({ fields }) {
  const all = {
    active: fields.activeState.id.value,
    acknowledged: fields.ackedState.id.value,
    latched: fields.latchedState.id.value,
    shelved: fields.shelvingState.currentState.value.text === "TimedShelved",
    retained: fields.retain.value,
  };
  return Object.keys(all).filter((flag) => all[flag]).join(" ");
}

const operations = {
  async certificate() {
    return ["Good", (await newClient("None")).certificateFile];
  },
  async connect(policy) {
    await disconnect();
    client = await newClient(policy);
    await client.connect(url);
    return ["Good"];
  },
  async login(userName, password) {
    await logout();
    session = await client.createSession(
      userName ? { type: ua.UserTokenType.UserName, userName, password } : { type: ua.UserTokenType.Anonymous },
    );
    namespaces = await session.readNamespaceArray();
    return ["Good"];
  },
  async browse(id) {
    const found = await ua.browseAll(session, {
      nodeId: node(id),
      browseDirection: ua.BrowseDirection.Forward,
      referenceTypeId: "HierarchicalReferences",
      includeSubtypes: true,
      resultMask: 63,
    });
    const children = found.references ?? [];
    return [found.statusCode.name, ...children.map((child) => `${child.browseName.name}=${named(child.nodeId)}`)];
  },
  async read(id) {
    const data = await read(node(id));
    return [data.statusCode.name, data.value.value];
  },
  async describe(id) {
    const access = await read(node(id), ua.AttributeIds.UserAccessLevel);
    const unit = await property(node(id), "EngineeringUnits");
    const range = await property(node(id), "EURange");
    const writable = (access.value.value & ua.AccessLevelFlag.CurrentWrite) !== 0;
    return [access.statusCode.name, unit?.displayName.text, unit?.unitId, range?.low, range?.high, writable];
  },
  async write(id, type, text) {
    const value = { dataType: ua.DataType[type], value: type === "String" ? text : Number(text) };
    return [(await session.write({ nodeId: node(id), attributeId: ua.AttributeIds.Value, value: { value } })).name];
  },
  async call(object, method, argument = "") {
    const inputArguments = [{ dataType: ua.DataType.String, value: argument }];
    const result = await session.call({ objectId: node(object), methodId: node(method), inputArguments });
    return [result.statusCode.name, ...(result.outputArguments ?? []).map((output) => output.value)];
  },
  async history(id, start, end, count, bounds) {
    const time = (millis) => (millis === "" ? ua.getMinOPCUADate() : new Date(Number(millis)));
    const historyReadDetails = new ua.ReadRawModifiedDetails({
      isReadModified: false,
      startTime: time(start),
      endTime: time(end),
      numValuesPerNode: Number(count),
      returnBounds: bounds === "bounds",
    });
    const cells = [];
    for (let continuationPoint; ; cells.push("|")) {
      const nodesToRead = [{ nodeId: node(id), continuationPoint }];
      const timestampsToReturn = ua.TimestampsToReturn.Source;
      const request = new ua.HistoryReadRequest({ historyReadDetails, nodesToRead, timestampsToReturn });
      const [result] = (await session.historyRead(request)).results;
      for (const data of result.historyData?.dataValues ?? []) {
        cells.push(`${data.sourceTimestamp.getTime()}=${data.statusCode.isGood() ? data.value.value : data.statusCode.name}`);
      }
      continuationPoint = result.continuationPoint;
      if (!continuationPoint?.length) return [result.statusCode.name, ...cells];
    }
  },
  async subscribe(id) {
    const subscription = await session.createSubscription2({ requestedPublishingInterval: 50, publishingEnabled: true });
    const item = ua.ClientMonitoredItem.create(
      subscription,
      { nodeId: node(id), attributeId: ua.AttributeIds.Value },
      { samplingInterval: 50, queueSize: 10 },
      ua.TimestampsToReturn.Both,
    );
    const seen = [];
    let refusal;
    item.on("changed", (data) => seen.push(data)).on("err", (message) => (refusal = message));
    watched.set(id, seen);
    await until(() => seen.length > 0 || refusal);
    return refusal ? ["Failed", refusal] : [seen[0].statusCode.name, seen[0].value.value];
  },
  async alarms() {
    alarms = await ua.installAlarmMonitoring(session);
    return ["Good"];
  },
  async alarm(name, wanted) {
    await until(() => alarmNamed(name) && flags(alarmNamed(name)) === wanted);
    const { severity, sourceName, message, clientUserId } = alarmNamed(name).fields;
    return ["Good", severity.value, sourceName.value, message.value.text, clientUserId.value];
  },
  async acknowledge(name, comment) {
    return [(await alarmNamed(name).acknowledge(session, comment)).name];
  },
  async handle(name, method, number) {
    const inputArguments = number ? [{ dataType: ua.DataType.Double, value: Number(number) }] : [];
    const methodId = ua.resolveNodeId(ua.MethodIds[method]);
    return [(await session.call({ objectId: alarmNamed(name).conditionId, methodId, inputArguments })).statusCode.name];
  },
  async refresh() {
    const subscription = await session.createSubscription2({ requestedPublishingInterval: 50, publishingEnabled: true });
    // As some clients do, it asks a subtype for an inherited field, and leaves the queue's size to the server.
    const filter = ua.constructEventFilter(["EventType", "Message"], ua.ofType("AuditEventType"));
    filter.selectClauses[1].typeDefinitionId = ua.resolveNodeId("AlarmConditionType");
    const server = { nodeId: ua.resolveNodeId("Server"), attributeId: ua.AttributeIds.EventNotifier };
    const item = await subscription.monitor(server, { filter, queueSize: 0 }, ua.TimestampsToReturn.Both);
    const types = [];
    item.on("changed", ([type]) => types.push(ua.ObjectTypeIds[type.value.value]));
    const status = await ua.callConditionRefresh(session, subscription.subscriptionId);
    await until(() => !status.isGood() || types.includes("RefreshEndEventType"));
    return [status.name, ...types];
  },
  async await(id, value) {
    await until(() => watched.get(id).some((data) => String(data.value.value) === String(value)));
    return ["Good"];
  },
};

async function perform(line) {
  try {
    const [name, ...rest] = line.startsWith("[") ? JSON.parse(line) : line.split("\t");
    return Object.hasOwn(operations, name) ? await operations[name](...rest) : ["Failed", `No operation ${name}`];
  } catch (failure) {
    return ["Failed", failure.message];
  }
}

async function main() {
  const escapes = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };
  for await (const line of given.length > 0 ? given : readline.createInterface({ input: process.stdin })) {
    const cells = (await perform(line)).map((cell) => String(cell ?? "").replace(/[\\\t\n\r]/g, (c) => escapes[c]));
    await new Promise((written) => answer(cells.join("\t") + "\n", written));
  }
  await disconnect();
  process.exit(0);
}

main();
