// The result tables with a row for each point, violation or input row.
import type { Scope } from '../../engine/scope';
import { literal } from '../../engine/sql';
import { ROW_ID, type Relation, type Table } from '../../engine/table';
import type { Analysis } from '../../stats/control/analyse';
import { ROLE } from '../../stats/control/points';
import { describeRule, ruleBit } from '../../stats/control/rules';
import { SPREAD_CHART } from '../../stats/control/series';
import { SPREAD_NAMES } from './names';
import type { Charted } from './result';

const textList = (texts: string[]): string => `[${texts.map(literal).join(', ')}]::varchar[]`;

function workerColumns(db: Scope, { sections }: Charted, { main, spread }: Analysis): Promise<Relation> {
  const { plotted, center, lcl, ucl, broken, lowerSum } = main;
  const section = new Uint16Array(plotted.length);
  sections.forEach(({ start, end }, index) => section.fill(index, start, end));
  const rowIds = new Uint32Array(plotted.length);
  for (let index = 0; index < rowIds.length; index++) rowIds[index] = index;
  return db.arrays(rowIds, {
    ...{ section, plotted, center, lcl, ucl, broken },
    ...(lowerSum && { lower_sum: lowerSum }),
    ...(spread && {
      spread: spread.plotted,
      spread_center: spread.center,
      spread_lcl: spread.lcl,
      spread_ucl: spread.ucl,
      spread_broken: spread.broken,
    }),
  });
}

export async function pointTables(
  db: Scope,
  result: Charted,
  analysis: Analysis,
  source: { input: Table; points: Relation; readings: string },
): Promise<{ rows: Relation; points: Relation; violations: Relation }> {
  const { plan, sections } = result;
  const lines = await workerColumns(db, result, analysis);
  const joined = `${source.points.relation} as points join ${lines.relation} as lines using (${ROW_ID})`;
  const stage = `nullif((${textList(sections.map(({ stage }) => stage))})[section + 1], '')`;
  const place = `nullif(group_name, '') as group_name, ${stage} as stage, point, label`;
  const rules = plan.ruleSet.rules.map((rule) => `if(broken & ${ruleBit(rule)} > 0, '${rule}', null)`);
  const flags = `broken > 0 as violation, nullif(concat_ws(', ', ${rules.join(', ')}), '') as rules`;
  const reasons = textList(plan.spec.exclusions.map(({ reason }) => reason));

  const points = await db.view(
    `select ${ROW_ID}, ${place}, size, value, plotted, ${analysis.main.lowerSum ? 'lower_sum,' : ''} center, lcl, ucl, ${flags},
       ${analysis.spread ? 'spread, spread_center, spread_lcl, spread_ucl, spread_broken > 0 as spread_violation,' : ''}
       role = ${ROLE.baseline} as baseline, exclusion + 1 as exclusion,
       (${reasons})[points.exclusion + 1] as excluded_because
     from ${joined}`,
    source.points.rowCount,
  );
  const members = await db.view(
    `select readings.${ROW_ID}, ${plan.by ? 'group_name,' : ''} point, violation, rules
     from ${source.readings} as readings join (select group_name, key, point, ${flags} from ${joined}) using (group_name, key)`,
    source.input.rowCount,
  );
  return {
    rows: await db.extend(source.input, members),
    points,
    violations: await db.table(violationsSql(result, joined, place)),
  };
}

/** One row for each rule that a point breaks, on either chart. */
function violationsSql({ plan: { ruleSet, design } }: Charted, joined: string, place: string): string {
  const kind = SPREAD_CHART[design.chart];
  const rules = ruleSet.rules.map(
    (rule) => `('main', ${rule}, ${ruleBit(rule)}, ${literal(describeRule(rule, ruleSet.lengths))})`,
  );
  const spreadRule = kind && `('spread', 1, 1, '${SPREAD_NAMES[kind].toLowerCase()} beyond a control limit')`;
  const either = (main: string, spread: string) => (kind ? `if(chart = 'main', ${main}, ${spread})` : main);
  const value = design.chart === 'cusum' ? 'if(plotted > ucl, plotted, lower_sum)' : 'plotted';
  return `select ${place}, chart, rule, description, ${either(value, 'spread')} as plotted,
      ${either('lcl', 'spread_lcl')} as lcl, ${either('ucl', 'spread_ucl')} as ucl
    from (select * from ${joined} where broken ${kind ? '+ spread_broken' : ''} > 0)
      join (values ${[...rules, ...(spreadRule ? [spreadRule] : [])].join(', ')}) as rules(chart, rule, bit, description)
      on ${either('broken', 'spread_broken')} & bit > 0
    order by ${ROW_ID}, chart, rule`;
}
