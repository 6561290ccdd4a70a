import type { FastifyReply } from "fastify";

/** Answers with a picture of `text` as a QR code. It is black on white with the full margin, whatever the page's theme. */
export async function sendQrCode(reply: FastifyReply, text: string): Promise<FastifyReply> {
  const { renderSVG } = await import("uqr");
  return reply.type("image/svg+xml").send(renderSVG(text, { ecc: "M", border: 4 }));
}
