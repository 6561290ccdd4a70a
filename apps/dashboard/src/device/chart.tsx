import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { formatInZone, formatNumber } from "../format.js";
import { theme } from "../preferences.js";

export interface Line {
  readonly label: string;
  readonly unit: string;
  /** Drawn in dashed steps. */
  readonly isSetting: boolean;
  /** `null` leaves a gap. */
  readonly values: readonly (number | null)[];
}

const HEIGHT_PX = 230;
const DAY_MS = 86_400_000;

function optionsFor(element: HTMLElement, lines: readonly Line[]): uPlot.Options {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(name).trim();
  const axis = { stroke: colour("--quiet"), font: `12px ${style.fontFamily}`, ticks: { show: false } };
  const tick = (ms: number, stepMs: number): string =>
    formatInZone(ms, stepMs < DAY_MS ? { timeStyle: "short" } : { day: "numeric", month: "short" });
  // With the pointer elsewhere, the legend shows the latest values.
  const latest = (values: Line["values"]): number | null => values.findLast((value) => value !== null) ?? null;
  const toSeries = ({ label, unit, isSetting, values }: Line, index: number): uPlot.Series => {
    const stroke = colour(isSetting ? "--quiet" : index === 0 ? "--tone" : "--second");
    const shown = (value: number | null): string => (value === null ? "–" : `${formatNumber(value)} ${unit}`);
    return {
      label,
      stroke,
      width: isSetting ? 1.5 : 2,
      value: (_plot, value: number | null, _series, at: number | null) => shown(at === null ? latest(values) : value),
      // A value between two gaps has no line to show it, so it is drawn as a point.
      points: {
        show: false,
        size: 5,
        fill: stroke,
        filter: () =>
          values.flatMap((value, at) =>
            value !== null && (values[at - 1] ?? values[at + 1] ?? null) === null ? [at] : [],
          ),
      },
      ...(isSetting && { dash: [5, 5], paths: uPlot.paths.stepped?.({ align: 1 }) }),
      ...(index === 0 && !isSetting && { fill: `${stroke}18` }),
    };
  };
  return {
    width: element.clientWidth,
    height: HEIGHT_PX,
    ms: 1,
    // A press would start a selection, which these charts have no use for.
    cursor: { y: false, drag: { x: false }, bind: { mousedown: () => null } },
    axes: [
      {
        ...axis,
        size: 30,
        space: 76,
        grid: { show: false },
        values: (_plot, times, _axis, _space, stepMs) => times.map((ms) => tick(ms, stepMs)),
      },
      {
        ...axis,
        size: (_plot, labels: string[] | null) => 14 + 7 * Math.max(2, ...(labels ?? []).map(({ length }) => length)),
        space: 40,
        grid: { stroke: colour("--line"), width: 1 },
      },
    ],
    series: [
      {
        label: "Time",
        value: (_plot, ms: number | null) =>
          ms === null ? "Latest" : formatInZone(ms, { dateStyle: "short", timeStyle: "short" }),
      },
      ...lines.map(toSeries),
    ],
  };
}

/** uPlot follows only a mouse. This shows the values under a finger too, and they stay once it is lifted. */
function followPointer(plot: uPlot): void {
  const { over } = plot;
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const { left, top, width, height } = over.getBoundingClientRect();
    const within = (px: number, sizePx: number): number => Math.min(sizePx, Math.max(0, px));
    plot.setCursor({ left: within(clientX - left, width), top: within(clientY - top, height) });
  };
  // Dragging up or down still scrolls the page. The browser then cancels the touch, and the latest values come back.
  over.style.touchAction = "pan-y pinch-zoom";
  over.addEventListener("pointerdown", follow);
  over.addEventListener("pointermove", follow);
  over.addEventListener("pointercancel", () => plot.setCursor({ left: -10, top: -10 }));
}

export function Chart({
  timesMs,
  lines,
  label,
}: {
  timesMs: readonly number[];
  lines: readonly Line[];
  label: string;
}): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const plot = new uPlot(
      optionsFor(element, lines),
      [[...timesMs], ...lines.map(({ values }) => [...values])],
      element,
    );
    followPointer(plot);
    const observer = new ResizeObserver(() => {
      if (element.clientWidth !== plot.width) plot.setSize({ width: element.clientWidth, height: HEIGHT_PX });
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      plot.destroy();
    };
  }, [timesMs, lines, theme.value]);
  return <div ref={holder} role="img" aria-label={label} />;
}
