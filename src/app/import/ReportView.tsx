import { Download } from 'lucide-react';
import { useState } from 'react';
import {
  DATE_ORDER_NAMES,
  DECIMAL_MARK_NAMES,
  ENCODING_NAMES,
  FORMAT_NAMES,
  SEPARATOR_NAMES,
  TYPE_NAMES,
} from '../../import/labels';
import { LIMITS } from '../../import/limits';
import { countOf, formatBytes, formatCount } from '../../lib/format';
import type { ColumnReport, ImportReport } from '../../storage/import-report';
import type { StoredTable } from '../../storage/records';
import { Button } from '../../ui/Button';
import { download } from '../../ui/download';
import { Select } from '../../ui/fields';
import { Hint, Row } from '../../ui/layout';
import { Notice } from '../../ui/Notice';
import { SmallTable } from '../../ui/SmallTable';
import styles from './Import.module.css';
import { NoticeText, offerTaker } from './NoticeText';

const MOST_NOTICES = 50;
const MOST_COLUMNS = 300;

function factsOf(report: ImportReport): [label: string, value: string | undefined][] {
  const { encoding, separator, headerRow, decimalMark, dateOrder } = report;
  return [
    ['File', report.format === 'text' ? `${report.file}, ${formatBytes(report.bytes)}` : report.file],
    ['Rows read', formatCount(report.rows)],
    ['Format', FORMAT_NAMES[report.format]],
    ['Encoding', encoding && (ENCODING_NAMES[encoding] ?? encoding)],
    ['Separator', separator === undefined ? undefined : (SEPARATOR_NAMES[separator] ?? separator)],
    ['Header', headerRow === undefined ? undefined : headerRow === 0 ? 'None' : `Line ${headerRow}`],
    ['Decimal mark', decimalMark && DECIMAL_MARK_NAMES[decimalMark]],
    ['Dates', dateOrder && DATE_ORDER_NAMES[dateOrder]],
  ];
}

function Problems({
  name,
  report: { problems, problemCount, problemList },
}: {
  name: string;
  report: ImportReport;
}) {
  if (!problemList) return <Hint>Every row and value was read.</Hint>;
  const listed =
    problemCount > LIMITS.listedProblems ? `the first ${formatCount(LIMITS.listedProblems)}` : 'the list';
  return (
    <>
      <Row>
        <strong>
          {countOf(problemCount, 'row or value', 'rows or values')} could not be read as written
        </strong>
        <Button icon={Download} onClick={() => download(problemList, `${name}_problems.csv`)}>
          Download {listed}
        </Button>
      </Row>
      <SmallTable
        label="Rows and values that could not be read"
        items={problems}
        columns={[
          { header: 'Line', numeric: true, cell: ({ line }) => formatCount(line) },
          { header: 'Column', cell: ({ column }) => column ?? 'Whole row' },
          {
            header: 'In the file',
            cell: ({ text }) => <code className={styles.raw}>{text.slice(0, 200)}</code>,
          },
          { header: 'Problem', cell: ({ reason }) => reason },
        ]}
      />
    </>
  );
}

const missingText = ({ missing = [] }: ColumnReport) =>
  missing.map(([marker, count]) => `${formatCount(count)} × “${marker}”`).join(', ');

export function ReportView({ table }: { table: StoredTable }) {
  const reports = table.reports!;
  const [place, setPlace] = useState(reports.length - 1);
  const report = reports[place] ?? reports[0]!;
  const files = reports.map(({ file }, value) => ({
    value,
    label: value === 0 ? file : `${file}, added later`,
  }));
  const notices = report.notices.toSorted(
    (a, b) => Number(b.level === 'warning') - Number(a.level === 'warning'),
  );
  return (
    <>
      {files.length > 1 && (
        <Row>
          <Select label="Report on" value={place} choices={files} onChange={setPlace} />
        </Row>
      )}
      <dl className={styles.facts}>
        {factsOf(report).map(
          ([label, value]) =>
            value && (
              <div key={label}>
                <dt>{label}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {notices.slice(0, MOST_NOTICES).map((notice) => (
        <Notice key={notice.text} tone={notice.level === 'warning' ? 'warning' : 'info'}>
          <NoticeText notice={notice} take={offerTaker(table)} />
        </Notice>
      ))}
      {notices.length > MOST_NOTICES && (
        <Hint>And {formatCount(notices.length - MOST_NOTICES)} more like these.</Hint>
      )}
      <Problems name={table.name} report={report} />
      <SmallTable
        label="Columns"
        items={report.columns.slice(0, MOST_COLUMNS)}
        columns={[
          { header: 'Column', cell: ({ name }) => name },
          { header: 'Read as', cell: ({ type, unit }) => TYPE_NAMES[type] + (unit ? `, in ${unit}` : '') },
          { header: 'Read as missing', cell: missingText },
        ]}
      />
      {report.columns.length > MOST_COLUMNS && (
        <Hint>And {countOf(report.columns.length - MOST_COLUMNS, 'more column')}.</Hint>
      )}
    </>
  );
}
