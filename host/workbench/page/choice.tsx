import type { JSX } from 'preact';

interface ChoiceProps {
  readonly label: string;
  readonly summary?: string;
  readonly choices: readonly string[];
  readonly value: string;
  readonly onChoose: (choice: string) => void;
}

/** A labelled list. A value that is not among the choices is listed too. */
export function Choice({ label, summary, choices, value, onChoose }: ChoiceProps): JSX.Element {
  return (
    <label title={summary}>
      <span>{label}</span>
      <select value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
        {[...new Set([...choices, value])].map((choice) => (
          <option value={choice}>{choice}</option>
        ))}
      </select>
    </label>
  );
}
