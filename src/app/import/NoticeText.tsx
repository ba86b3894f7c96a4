import { mergeOptions, type ImportOptions } from '../../storage/import-options';
import type { Notice } from '../../storage/import-report';
import type { StoredTable } from '../../storage/records';
import styles from './Import.module.css';
import { originalOf } from './originals';
import { markReport, openReport } from './reports';
import { startJobs } from './start-jobs';

export type TakeOffer = (options: ImportOptions) => void;

export function readAgain(table: StoredTable, file: File, options: ImportOptions): void {
  openReport(undefined);
  markReport(table.id, false);
  startJobs([file], { kind: 'replace', table, options });
}

/** An offer takes one click if the file is at hand and no added rows would be lost. */
export function offerTaker(table: StoredTable): TakeOffer | undefined {
  const file = originalOf(table);
  if (!file || table.reports?.length !== 1) return undefined;
  return (options) => readAgain(table, file, mergeOptions(table.options ?? {}, options));
}

export function NoticeText({ notice: { text, offer }, take }: { notice: Notice; take?: TakeOffer }) {
  return (
    <>
      {text}{' '}
      {offer && take && (
        <button type="button" className={styles.offer} onClick={() => take(offer.options)}>
          {offer.label}
        </button>
      )}
    </>
  );
}
