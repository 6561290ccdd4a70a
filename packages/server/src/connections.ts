import type { IncomingMessage, Server } from "node:http";
import type { Socket } from "node:net";

/**
 * Keeps a server to `limit` connections. Turning new ones away would let anyone lock the owner out by holding sockets
 * open, so an idle one makes room instead. It is idle unless a request that has arrived whole is being answered.
 */
export function limitConnections(server: Server, limit: number): void {
  /** The unanswered requests of each connection. The one that was used longest ago comes first. */
  const connections = new Map<Socket, Set<IncomingMessage>>();

  /**
   * The connection to close: the oldest idle one of the address that has the most idle ones. If every other
   * connection is busy, that is the one that has just arrived.
   */
  function leastNeeded(): Socket | undefined {
    const idleByAddress = new Map<string | undefined, Socket[]>();
    for (const [socket, requests] of connections) {
      if ([...requests].some(({ complete }) => complete)) continue;
      const idle = idleByAddress.get(socket.remoteAddress) ?? [];
      idle.push(socket);
      idleByAddress.set(socket.remoteAddress, idle);
    }
    return [...idleByAddress.values()].sort((a, b) => b.length - a.length)[0]?.[0];
  }

  server.on("connection", (socket) => {
    connections.set(socket, new Set());
    socket.once("close", () => connections.delete(socket));
    const evicted = connections.size > limit && leastNeeded();
    if (!evicted) return;
    connections.delete(evicted);
    evicted.destroy();
  });

  server.prependListener("request", (request, response) => {
    const requests = connections.get(request.socket);
    if (!requests) return;
    connections.delete(request.socket);
    connections.set(request.socket, requests.add(request));
    response.once("close", () => requests.delete(request));
  });
}
