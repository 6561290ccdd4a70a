import { z } from "zod";

// Units fill side fields with anything, so a bad one reads as missing and does not spoil the message.

export const optionalText = z
  .union([z.string().trim().min(1), z.number().transform(String)])
  .nullable()
  .catch(null);

export const optionalCount = z
  .union([
    z.int().min(0),
    z
      .string()
      .regex(/^\d{1,9}$/)
      .transform(Number),
  ])
  .nullable()
  .catch(null);

/** Its items are checked as they are paired, which spares each poll a copy. */
export const list = z.custom<readonly unknown[]>(Array.isArray);
