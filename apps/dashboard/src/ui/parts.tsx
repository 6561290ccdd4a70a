import { CircleAlert, LoaderCircle } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useRef } from "preact/hooks";
import { restoreScroll } from "../scroll.js";

/** A page's heading. It names the tab, and takes the focus after a turn of the page so that screen readers notice. */
export function PageTitle({ children }: { children: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${children} – hvac`;
  }, [children]);
  useLayoutEffect(restoreScroll, []);
  useEffect(() => {
    if (location.hash !== "") heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {children}
    </h1>
  );
}

export function Panel({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <section class="panel" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Problem({ children }: { children: string | undefined }): JSX.Element | null {
  return children === undefined ? null : (
    <p class="notice bad" role="alert">
      <CircleAlert />
      <span>{children}</span>
    </p>
  );
}

export const Spinner = (): JSX.Element => <LoaderCircle class="spin" />;

export function Facts({ rows }: { rows: readonly (readonly [string, string | null | undefined])[] }): JSX.Element {
  return (
    <dl class="facts">
      {rows.map(([term, value], index) =>
        value ? (
          <div key={index}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ) : null,
      )}
    </dl>
  );
}

interface SegmentsProps<Option> {
  label: string;
  options: readonly Option[];
  value: unknown;
  onChoose: (option: Option) => void;
  show?: (option: Option) => ComponentChildren;
  disabled?: boolean;
  describedBy?: string;
}

/** A row of options. They are buttons: with radios, an arrow key would choose each in passing, such as "heat". */
export function Segments<Option extends string>({
  label,
  options,
  value,
  onChoose,
  show,
  disabled,
  describedBy,
}: SegmentsProps<Option>): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label} aria-describedby={describedBy}>
      {options.map((option) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          disabled={disabled}
          onClick={() => onChoose(option)}
        >
          {show ? show(option) : option}
        </button>
      ))}
    </div>
  );
}

/** A submit handler that is given the form's fields, trimmed. */
export function onSubmit(handle: (field: (name: string) => string) => void): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    handle((name) => ((data.get(name) as string | null) ?? "").trim());
  };
}
