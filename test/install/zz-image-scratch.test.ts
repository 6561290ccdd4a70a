import { test } from "vitest";
import { checkAppImage, checkImage } from "./image.js";
test("plain", () => checkImage("/tmp/image/hvac-0.1.0.tgz"), 200000);
test("app", () => checkAppImage("/tmp/image/hvac-0.1.0.tgz", "0.1.0"), 200000);
