/** Takes the images that are dropped on the page, which are not workbooks to open. */
interface ImageReceiver {
  isReady(): boolean
  receive(files: readonly File[], clientX: number, clientY: number): Promise<unknown>
}

let receiver: ImageReceiver | undefined

export function setImageReceiver(next: ImageReceiver): void {
  receiver = next
}

const IMAGE_NAME = /\.(png|jpe?g|gif|bmp|webp|avif|svg)$/i

/** Whoever wants what is being dragged, if it is all images. Names are known only once the files are dropped. */
export function imageReceiverFor(transfer: DataTransfer | null): ImageReceiver | undefined {
  const items = [...(transfer?.items ?? [])].filter(({ kind }) => kind === 'file')
  const isImage = (item: DataTransferItem): boolean =>
    item.type.startsWith('image/') || IMAGE_NAME.test(item.getAsFile()?.name ?? '')
  return items.length > 0 && items.every(isImage) && receiver?.isReady() ? receiver : undefined
}
