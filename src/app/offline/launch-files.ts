interface LaunchQueue {
  setConsumer: (consume: (launch: { files: FileSystemFileHandle[] }) => void) => void;
}

/** Files that the user opened with the installed app, through the manifest's `file_handlers`. */
export function onLaunchFiles(take: (files: Promise<File[]>) => void): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) take(Promise.all(files.map((handle) => handle.getFile())));
  });
}
