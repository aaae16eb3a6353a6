/** Asks for a file of any type. Undefined if the user cancels. */
export function chooseAnyFile(): Promise<File | undefined> {
  return new Promise((resolve) => {
    const input = document.createElement('input')
    input.type = 'file'
    for (const event of ['change', 'cancel']) input.addEventListener(event, () => resolve(input.files?.[0]))
    input.click()
  })
}
