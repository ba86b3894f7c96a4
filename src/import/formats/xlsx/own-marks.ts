// What lets an import give an exported workbook's columns their own types again.

/** The `appName` of the workbook. A spreadsheet that saves it again puts its own there. */
export const APP_NAME = 'Lauter';
export const TIMESTAMP_FORMAT = 'yyyy-mm-dd hh:mm:ss';
/** For a whole number in a column of decimals. */
export const DECIMAL_FORMAT = '0.0';
