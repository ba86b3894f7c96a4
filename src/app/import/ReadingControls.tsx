import {
  DATE_ORDER_NAMES,
  DECIMAL_MARK_NAMES,
  ENCODING_NAMES,
  QUOTING_NAMES,
  SEPARATOR_NAMES,
} from '../../import/labels';
import type { ImportOptions } from '../../storage/import-options';
import type { Detected } from '../../storage/import-report';
import { choicesOf, NumberField, Select, TextField } from '../../ui/fields';
import { Row } from '../../ui/layout';

interface OverrideProps<T extends string> {
  label: string;
  hideLabel?: boolean;
  names: Record<T, string>;
  value: T | undefined;
  detected: T | undefined;
  onChange: (value: T | undefined) => void;
}

/** A choice whose first entry leaves it to detection, and says what that found. */
export function Override<T extends string>({ names, detected, ...select }: OverrideProps<T>) {
  const found =
    select.value === undefined && detected !== undefined ? (names[detected] ?? detected) : undefined;
  const automatic = { value: undefined, label: found ? `${found} (detected)` : 'Detect' };
  return <Select<T | undefined> {...select} choices={[automatic, ...choicesOf(names)]} />;
}

interface ReadingControlsProps {
  options: ImportOptions;
  detected: Detected;
  onChange: (options: ImportOptions) => void;
}

export function ReadingControls({ options, detected, onChange }: ReadingControlsProps) {
  const bind = <Key extends 'encoding' | 'separator' | 'quoting' | 'decimalMark' | 'dateOrder'>(
    key: Key,
  ) => ({
    value: options[key],
    detected: detected[key],
    onChange: (value: ImportOptions[Key]) => onChange({ ...options, [key]: value }),
  });
  const setMissing = (text: string) =>
    onChange({
      ...options,
      missing: text.trim()
        ? text
            .split(/;|,\s/)
            .map((marker) => marker.trim())
            .filter(Boolean)
        : undefined,
    });
  return (
    <Row>
      {detected.format === 'text' && (
        <>
          <Override label="Encoding" names={ENCODING_NAMES} {...bind('encoding')} />
          <Override label="Separator" names={SEPARATOR_NAMES} {...bind('separator')} />
          <Override label="Quotes" names={QUOTING_NAMES} {...bind('quoting')} />
        </>
      )}
      {detected.headerRow !== undefined && (
        <>
          <NumberField
            label="Header line (0 for none)"
            whole
            min={0}
            value={options.headerRow}
            placeholder={`${detected.headerRow}`}
            onChange={(headerRow) => onChange({ ...options, headerRow })}
          />
          <NumberField
            label="Last line"
            whole
            min={1}
            value={options.lastRow}
            placeholder="Detect"
            onChange={(lastRow) => onChange({ ...options, lastRow })}
          />
        </>
      )}
      <Override
        label="Decimal mark"
        names={DECIMAL_MARK_NAMES}
        {...bind('decimalMark')}
        onChange={(decimalMark) => onChange({ ...options, decimalMark, decimalMarks: undefined })}
      />
      <Override label="Date order" names={DATE_ORDER_NAMES} {...bind('dateOrder')} />
      <TextField
        label="Read as missing"
        value={options.missing?.join('; ') ?? ''}
        placeholder="N/A; NA; null; -; …"
        onChange={setMissing}
      />
    </Row>
  );
}
