import { once } from "node:events";
import { connect } from "node:net";
import { Connection } from "@2colors/esphome-native-api";
import { VmiClient } from "@hvac/vmi";
import { VmiSimulator } from "@hvac/vmi/simulator";
import { expect, onTestFinished, test } from "vitest";
import { bytes, KEY, rig, until } from "./rig.js";

// From the tests of aioesphomeapi (MIT).
const PUBLISHED_FIRST_MESSAGE =
  "010031001ed7f7bb0b74085418258ed5928931bc36ade7cf06937fcff089044d4ab142643f1b2c9935bb77696f23d930836737a4";

test.each([
  [KEY, /01003100[\da-f]{96}$/],
  [Buffer.alloc(32).toString("base64"), /0100160148616e647368616b65204d4143206661696c757265$/],
])("with the key %s, the published handshake gets its answer", async (key, answer) => {
  const { proxy } = await rig({ key });
  const socket = connect(proxy.port, "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  let heard = "";
  socket.on("data", (chunk) => (heard += chunk.toString("hex"))).write(bytes(`010000${PUBLISHED_FIRST_MESSAGE}`));
  await until(() => heard).toMatch(answer);
});

test.each([
  ["plain", undefined],
  ["encrypted", KEY],
])("@2colors/esphome-native-api drives a VMI behind it, %s", async (_, key) => {
  const unit = new VmiSimulator({ faults: { delayMs: 0 } });
  const { proxy } = await rig({ key, peripherals: [unit] });
  const peer = new Connection({ host: "127.0.0.1", port: proxy.port, encryptionKey: key, reconnect: false });
  onTestFinished(() => peer.disconnect());
  peer.connect();
  await once(peer, "authorized");
  expect(await peer.deviceInfoService()).toMatchObject({ name: "simulated-proxy", bluetoothProxyFeatureFlags: 103 });
  // This library closes the connection at an id that it does not know, and the scanner's state is one.
  proxy.faults.droppedIds = [126];
  peer.subscribeBluetoothAdvertisementService();
  const [{ address, name, rssi }] = await once(peer, "message.BluetoothLEAdvertisementResponse");
  expect([address, name, rssi]).toEqual([0x00a050000001, "VisionAir", -60]);
  expect(await peer.connectBluetoothDeviceService(address, 0)).toMatchObject({ connected: true, mtu: 247 });
  const { servicesList } = await peer.listBluetoothGATTServicesService(address);
  const [replies, commands] = servicesList.map(({ characteristicsList }) => characteristicsList[0]);
  await peer.notifyBluetoothGATTCharacteristicService(address, replies.handle);
  await peer.writeBluetoothGATTDescriptorService(address, replies.descriptorsList[0].handle, Uint8Array.of(1, 0));
  const notified = once(peer, "message.BluetoothGATTNotifyDataResponse");
  const readState = Uint8Array.from(bytes("a5b6100005030000000016"));
  await peer.writeBluetoothGATTCharacteristicService(address, commands.handle, readState, true);
  const [{ data }] = await notified;
  expect(Buffer.from(data, "base64").toString("hex")).toMatch(/^a5b601[\da-f]{358}$/);
  await peer.disconnectBluetoothDeviceService(address);
  expect(unit.connected).toBe(false);
});

test("a VMI's client sends no change through it after the change's deadline", async () => {
  const unit = new VmiSimulator({ faults: { delayMs: 0 } });
  const { central, clock, net } = await rig({ peripherals: [unit] });
  const vmi = new VmiClient({ device: unit.address, central, clock, reconnectDelayMs: 0 });
  onTestFinished(() => clock.run(vmi.close()));
  await vmi.connect();
  await vmi.refresh();
  const commands = [];
  unit.on("command", ({ name }) => commands.push(name));
  net.isCut = true;
  const set = vmi.set({ preheatTemperature: 18 }, { sendByMs: clock.nowMs() + 2000 }).catch((error) => error);
  await until(() => net.heldBytes).toBeGreaterThan(0);
  const { heldBytes } = net;
  await clock.advance(5000);
  await until(() => net.heldBytes).toBeGreaterThan(heldBytes);
  net.isCut = false;
  await clock.advance(3000);
  expect((await set).code).toMatch(/^(EXPIRED|NOT_APPLIED|NO_REPLY|OFFLINE)$/);
  await vmi.refresh();
  expect(commands).toContain("readState");
  expect(commands.filter((name) => !/^(read|greet)/.test(name))).toEqual([]);
});
