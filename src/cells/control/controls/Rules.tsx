import type { Chart } from '../../../stats/control/points';
import { describeRule, LENGTH_OF, RULES, validRules, type Rule } from '../../../stats/control/rules';
import { Checkbox, choicesOf, NumberField, Select } from '../../../ui/fields';
import { Hint, Row } from '../../../ui/layout';
import { chosenRules } from '../plan';
import type { ControlProps } from '../result';
import styles from './Rules.module.css';

const SETS = choicesOf({
  limits: 'Beyond the limits only',
  'western-electric': 'Western Electric',
  nelson: 'Nelson',
});

export function Rules({ spec, chart, onChange }: ControlProps & { chart: Chart }) {
  const { rules, lengths } = chosenRules(spec);
  const valid = validRules(chart);
  // A set of one's own starts from Nelson's lengths, so a shorter run has to be carried over.
  const runLengths =
    spec.rules === 'western-electric' ? { ...spec.runLengths, sameSide: lengths.sameSide } : spec.runLengths;
  const toggle = (rule: Rule, isOn: boolean) =>
    onChange({ rules: RULES.filter((other) => (other === rule ? isOn : rules.includes(other))), runLengths });
  return (
    <>
      <Row>
        <Select<(typeof SETS)[number]['value'] | undefined>
          label="Rule set"
          value={typeof spec.rules === 'string' ? spec.rules : undefined}
          choices={
            typeof spec.rules === 'string' ? SETS : [...SETS, { value: undefined, label: 'Own choice' }]
          }
          onChange={(rules) => onChange({ rules, runLengths: undefined })}
        />
      </Row>
      <ul className={styles.rules}>
        {valid.map((rule) => (
          <li key={rule}>
            <Checkbox
              label={`Rule ${rule}: ${describeRule(rule, lengths)}`}
              checked={rules.includes(rule)}
              onChange={(isOn) => toggle(rule, isOn)}
            />
            {rule !== 1 && rules.includes(rule) && (
              <NumberField
                label={`Points for rule ${rule}`}
                hideLabel
                whole
                min={2}
                max={1000}
                value={lengths[LENGTH_OF[rule]]}
                onChange={(length) =>
                  onChange({ runLengths: { ...spec.runLengths, [LENGTH_OF[rule]]: length } })
                }
              />
            )}
          </li>
        ))}
      </ul>
      <Hint>
        Each rule finds smaller changes, and raises more false alarms.
        {valid.length < RULES.length && ' The other rules are not valid for this chart.'}
      </Hint>
    </>
  );
}
