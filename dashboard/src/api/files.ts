import type { DownloadFragment, FileInput } from '../generated/graphql';

const SAVE_WITHIN_MS = 60_000;

export function saveFile({ name, contentType, base64 }: DownloadFragment): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: contentType }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVE_WITHIN_MS);
}

export function fileInputOf(file: File): Promise<FileInput> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, base64: (reader.result as string).split('base64,')[1] ?? '' });
    // Browsers refuse a file that was saved again after it was chosen.
    reader.onerror = () => reject(new Error(`${file.name} has changed or moved. Choose it again.`));
    reader.readAsDataURL(file);
  });
}
