type Props<Value> = { label: string; choices: readonly Value[]; value: Value; onChange: (value: Value) => void };

/** A row of buttons, of which one is chosen. */
export function Switcher<Value extends string>({ label, choices, value, onChange }: Props<Value>) {
  return (
    <fieldset className="tabs" aria-label={label}>
      {choices.map((choice) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {choice}
        </button>
      ))}
    </fieldset>
  );
}
