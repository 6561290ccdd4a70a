import type { Finding } from "@hvac/hub";
import { CircleCheck, CircleX } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A diagnosis, step by step, with the likely causes of a failure. */
export function Findings({ findings }: { findings: readonly Finding[] | undefined }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  // They appear under the button that asked for them, which on a phone is often below the screen's edge.
  useEffect(() => {
    if (findings) list.current?.scrollIntoView({ block: "nearest" });
  }, [findings]);
  return (
    <div ref={list} role="status">
      {findings && (
        <ol class="findings">
          {findings.map(({ step, ok, detail, causes = [] }, index) => (
            <li key={`${step} ${index}`} data-ok={ok}>
              {ok ? <CircleCheck /> : <CircleX />}
              <div>
                <span class="hidden">{ok ? "Passed: " : "Failed: "}</span>
                {detail}
                {causes.length > 0 && (
                  <>
                    <b>Likely causes</b>
                    <ul>
                      {causes.map((cause) => (
                        <li key={cause}>{cause}</li>
                      ))}
                    </ul>
                  </>
                )}
              </div>
            </li>
          ))}
        </ol>
      )}
    </div>
  );
}
