import { ident, readableIdent } from '../../engine/sql';
import { foldName, type Relation, type Table } from '../../engine/table';
import { tokenize } from '../../engine/tokens';
import { isAbort, messageOf } from '../../lib/abort';
import { countOf } from '../../lib/format';
import { hashOf } from '../../lib/hash';
import { uniqueName } from '../../lib/names';
import type { RunContext } from '../contract';
import { visibleSql, type NamedQuery, type PlannedStep } from './script';
import { Unfinished, type Plan, type Step, type StepContext } from './step';
import { kindOfStep, otherTableOf } from './steps';

/** What became of one step. */
export interface Stage {
  step: Step;
  input: Table;
  rowsOut: number;
  /** What the user has yet to fill in. */
  unfinished?: string;
  notes: string[];
  warnings: string[];
}

export type Surroundings = Pick<RunContext, 'db' | 'table' | 'progress'>;

/** Takes rows through steps. Each step is a view over the one before, so a long chain holds no more memory than a short one. */
export class Pipeline {
  readonly stages: Stage[] = [];
  readonly planned: PlannedStep[] = [];
  /** What the names in the steps' SQL stand for. */
  private readonly bound = new Map<string, Pick<Table, 'name' | 'relation'>>();
  private readonly tablesRead = new Set<string>();
  private readonly takenNames: string[];

  private constructor(
    private readonly surroundings: Surroundings,
    public output: Table,
    steps: Step[],
  ) {
    this.takenNames = [output.name, ...steps.flatMap((step) => otherTableOf(step) ?? [])];
    this.read(output);
  }

  static async run(input: string, steps: Step[], surroundings: Surroundings): Promise<Pipeline> {
    const pipeline = new Pipeline(surroundings, surroundings.table(input), steps);
    for (const [index, step] of steps.entries()) {
      const { label } = kindOfStep(step);
      surroundings.progress(label, index / steps.length);
      await pipeline.take(step).catch((error: unknown) => {
        throw isAbort(error) ? error : new Error(`Step ${index + 1}, ${label}: ${messageOf(error)}`);
      });
    }
    return pipeline;
  }

  get sql(): string {
    return this.toSql(false);
  }

  get orderedSql(): string {
    return this.toSql(true);
  }

  private toSql(keepsOrder: boolean): string {
    const tables = [...this.stages.map(({ input }) => input), this.output];
    const columnNames = tables.flatMap(({ columns }) => columns.map(({ name }) => name));
    return visibleSql({ tables: [...this.tablesRead], steps: this.planned, columnNames }, keepsOrder);
  }

  private async take(step: Step): Promise<void> {
    const input = this.output;
    const stage: Stage = { step, input, rowsOut: input.rowCount, notes: [], warnings: [] };
    this.stages.push(stage);
    if (!step.enabled) return;
    const kind = kindOfStep(step);
    const lookups: NamedQuery[] = [];
    let plan: Plan;
    try {
      plan = await kind.plan(step, this.contextOf(stage, lookups));
    } catch (error) {
      if (!(error instanceof Unfinished)) throw error;
      stage.unfinished = error.message;
      return;
    }
    const { db } = this.surroundings;
    const sql = this.withBindings(plan.sql);
    const rows = await (plan.isSummary
      ? db.table(sql)
      : db.view(sql, plan.keepsRows ? input.rowCount : undefined));
    const name = this.bind(kind.makes, rows);
    const others = [...this.tablesRead].map((table) => this.surroundings.table(table).fingerprint);
    this.output = { ...rows, name, fingerprint: hashOf([input.fingerprint, step, others]) };
    this.planned.push({ name, plan, lookups });
    stage.rowsOut = rows.rowCount;
    stage.notes.push(...(await this.gapsIn(plan.computes ?? [])));
  }

  private contextOf(stage: Stage, lookups: NamedQuery[]): StepContext {
    const { db, table } = this.surroundings;
    return {
      input: stage.input,
      from: readableIdent(stage.input.name),
      table: (name) => this.read(table(name)),
      lookup: async (wanted, sql) => {
        const name = this.bind(wanted, await db.table(this.withBindings(sql)));
        lookups.push({ name, sql });
        return readableIdent(name);
      },
      rows: (sql) => db.rows(this.withBindings(sql)),
      row: (sql) => db.row(this.withBindings(sql)),
      describe: (sql) => db.describe(this.withBindings(sql)),
      note: (text) => stage.notes.push(text),
      warn: (text) => stage.warnings.push(text),
    };
  }

  /** A view fails only when it is read. This reads it, so that a fault shows at the step that has it. */
  private async gapsIn(columns: string[]): Promise<string[]> {
    if (columns.length === 0) return [];
    const { gaps } = await this.surroundings.db.row<{ gaps: number[] }>(
      `select [${columns.map((name) => `count(*) - count(${ident(name)})`).join(', ')}] as gaps from ${this.output.relation}`,
    );
    const [first = 0] = gaps;
    if (gaps.length > 3 && gaps.every((count) => count === first))
      return first ? [`These columns are missing in ${countOf(first, 'row')}.`] : [];
    return columns.flatMap((name, index) =>
      gaps[index] ? `${name} is missing in ${countOf(gaps[index], 'row')}.` : [],
    );
  }

  private read(table: Table): Table {
    this.tablesRead.add(table.name);
    this.bound.set(foldName(table.name), table);
    return table;
  }

  private bind(wanted: string, { relation }: Relation): string {
    const name = uniqueName(wanted, this.takenNames);
    this.takenNames.push(name);
    this.bound.set(foldName(name), { name, relation });
    return name;
  }

  private withBindings(sql: string): string {
    const words = new Set(tokenize(sql).map(({ value }) => foldName(value)));
    const bindings = [...this.bound]
      .filter(([word]) => words.has(word))
      .map(([, { name, relation }]) => `${ident(name)} as not materialized (from ${relation})`);
    return bindings.length === 0 ? sql : `with ${bindings.join(', ')}\n${sql}`;
  }
}
