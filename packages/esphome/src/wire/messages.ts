import * as pb from "./protobuf.js";

const address = pb.uint(1);
const handle = pb.uint(2);
const attribute = { uuid: pb.uint64s(1), handle };
const descriptor = { ...attribute, shortUuid: pb.uint(3) };
const characteristic = {
  ...attribute,
  properties: pb.uint(3),
  descriptors: pb.repeated(4, descriptor),
  shortUuid: pb.uint(5),
};
const service = { ...attribute, characteristics: pb.repeated(3, characteristic), shortUuid: pb.uint(4) };
const advertisement = { address, rssi: pb.zigzag(2), addressType: pb.uint(3), data: pb.bytes(4) };

/** Each message that we use, with its id and its fields. */
const MESSAGES = {
  hello: [1, { client: pb.text(1), major: pb.uint(2), minor: pb.uint(3) }],
  helloReply: [2, { major: pb.uint(1), minor: pb.uint(2), server: pb.text(3), name: pb.text(4) }],
  login: [3, {}],
  loginReply: [4, { invalidPassword: pb.bool(1) }],
  goodbye: [5, {}],
  goodbyeReply: [6, {}],
  ping: [7, {}],
  pong: [8, {}],
  identify: [9, {}],
  identity: [10, { usesPassword: pb.bool(1), name: pb.text(2), version: pb.text(4), features: pb.uint(15) }],
  askTime: [36, {}],
  time: [37, { unixSeconds: pb.fixed32(1) }],
  subscribe: [66, { flags: pb.uint(1) }],
  linkRequest: [68, { address, action: pb.uint(2), hasAddressType: pb.bool(3), addressType: pb.uint(4) }],
  linkState: [69, { address, connected: pb.bool(2), mtu: pb.uint(3), error: pb.int32(4) }],
  listServices: [70, { address }],
  services: [71, { address, services: pb.repeated(2, service) }],
  servicesDone: [72, { address }],
  write: [75, { address, handle, response: pb.bool(3), data: pb.bytes(4) }],
  writeDescriptor: [77, { address, handle, data: pb.bytes(3) }],
  listen: [78, { address, handle, enable: pb.bool(3) }],
  notification: [79, { address, handle, data: pb.bytes(3) }],
  watchSlots: [80, {}],
  slots: [81, { free: pb.uint(1), limit: pb.uint(2), addresses: pb.uint64s(3) }],
  gattError: [82, { address, handle, error: pb.int32(3) }],
  written: [83, { address, handle }],
  listening: [84, { address, handle }],
  unsubscribe: [87, {}],
  advertisements: [93, { advertisements: pb.repeated(1, advertisement) }],
  scanner: [126, { state: pb.uint(1), mode: pb.uint(2) }],
} as const;

type Type = keyof typeof MESSAGES;
type Values<Name extends Type> = pb.ValuesOf<(typeof MESSAGES)[Name][1]>;

export type Message<Names extends Type = Type> = { [Name in Names]: { type: Name } & Values<Name> }[Names];
/** A message to send. A field that is left out counts as zero. */
export type Outgoing = { [Name in Type]: { type: Name } & Partial<Values<Name>> }[Type];
export type Service = pb.ValuesOf<typeof service>;
export type RawAdvertisement = pb.ValuesOf<typeof advertisement>;

/** A message whose body is not yet decoded. */
export interface Packet {
  readonly id: number;
  readonly body: Buffer;
}

export const FEATURE = { scanning: 1, connections: 2, remoteCaching: 4, rawAdvertisements: 32, scannerState: 64 };
export const ACTION = { disconnect: 1, connectWithCache: 4, connectWithoutCache: 5 };
export const SCANNER_STATE = { running: 2, failed: 3 };
export const SCANNER_MODE = { passive: 0, active: 1 };
export const GATT_ERROR = { notConnected: -1, badHandle: 1 };
/** The flag of `subscribe` that asks for advertisements as the radio heard them. */
export const RAW_ADVERTISEMENTS = 1;

const TYPES = new Map<number, Type>(Object.entries(MESSAGES).map(([type, [id]]) => [id, type as Type]));

export function encodeMessage(message: Outgoing): Packet {
  const [id, shape] = MESSAGES[message.type];
  return { id, body: pb.encode(shape, message) };
}

/** Gives `undefined` for an id that we do not use. Throws a `MalformedError`. */
export function decodeMessage({ id, body }: Packet): Message | undefined {
  const type = TYPES.get(id);
  return type && ({ type, ...pb.decode(MESSAGES[type][1], body) } as Message);
}
