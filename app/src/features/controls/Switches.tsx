// biome-ignore-all lint/a11y/useSemanticElements: native inputs cannot be drawn as Excel's, at any zoom and in print
// biome-ignore-all lint/a11y/useFocusableInteractive: `focusable` gives the tab index
import type { ReactNode } from 'react'
import type { SheetControl } from '../../protocol/controls.ts'
import { toast } from '../../ui/toast.ts'
import { RichText } from '../drawings/index.ts'
import { type ControlProps, focusable, onKeys } from './control-props.ts'
import { focusControl, usableControls } from './focus.ts'
import { setControl } from './sheet-controls.ts'

export function Caption({ control: { caption, look }, scale }: Pick<ControlProps, 'control' | 'scale'>): ReactNode {
  return (
    <div className="control-caption" style={{ textAlign: look.alignment }}>
      <RichText text={caption} runs={look.runs} scale={scale} />
    </div>
  )
}

function chooseNeighbour({ id, group = [] }: SheetControl, step: 1 | -1): void {
  const buttons = usableControls().filter((control) => group.includes(control.id))
  const next = buttons.at((buttons.findIndex((button) => button.id === id) + step) % buttons.length)
  if (!next) return
  focusControl(next)
  void setControl(next.id, true)
}

/** A check box or an option button. */
export function MarkBox({ control, scale, height }: ControlProps): ReactNode {
  const { id, type, value, look, enabled, group } = control
  const isOption = type === 'optionButton'
  const press = (): unknown => enabled && !(isOption && value) && setControl(id, value !== true)
  const [next, previous] = [(): void => chooseNeighbour(control, 1), (): void => chooseNeighbour(control, -1)]
  const arrows = isOption && { ArrowDown: next, ArrowRight: next, ArrowUp: previous, ArrowLeft: previous }
  const twoLines = ((look.runs[0]?.font.height ?? 160) / 15) * 2.2 * scale
  return (
    // biome-ignore lint/a11y/useAriaPropsSupportedByRole lint/a11y/noStaticElementInteractions: both roles take these
    <div
      {...focusable(control)}
      role={isOption ? 'radio' : 'checkbox'}
      aria-checked={value === null ? !isOption && 'mixed' : value === true}
      aria-posinset={group && group.indexOf(id) + 1}
      aria-setsize={group?.length}
      className={`control-switch${look.captionFirst ? ' is-reversed' : ''}${height < twoLines ? ' is-one-line' : ''}`}
      style={{ backgroundColor: look.background, borderColor: look.border }}
      onClick={press}
      onKeyDown={onKeys({ ' ': press, ...arrows })}
    >
      <svg className="control-mark" viewBox="0 0 13 13" aria-hidden="true">
        {isOption ? <circle cx="6.5" cy="6.5" r="6" /> : <rect x="0.5" y="0.5" width="12" height="12" rx="1" />}
        {isOption && value === true && <circle className="control-ink" cx="6.5" cy="6.5" r="3.3" />}
        {!isOption && value === true && <path d="M2.8 6.7 5.4 9.4 10.3 3.6" />}
        {value === null && <rect className="control-ink" x="3" y="3" width="7" height="7" />}
      </svg>
      <Caption control={control} scale={scale} />
    </div>
  )
}

const explainButton = (): void =>
  toast('This button runs a macro. Keepsheet keeps macros in the file, but does not run them.')

/** A button or a toggle button. `children` are its face, if that is a stored picture. */
export function PushButton({ control, scale, children }: ControlProps & { readonly children?: ReactNode }): ReactNode {
  const { id, type, value, look, enabled } = control
  const isToggle = type === 'toggleButton'
  const press = (): unknown => enabled && (isToggle ? setControl(id, value !== true) : explainButton())
  return (
    <div
      {...focusable(control)}
      role="button"
      aria-pressed={isToggle ? value === true : undefined}
      title={isToggle ? undefined : 'Its macro is not run here'}
      className={children ? 'control-face' : 'control-button'}
      style={{ backgroundColor: value ? undefined : look.background }}
      onClick={press}
      onKeyDown={onKeys({ ' ': press, Enter: press })}
    >
      {children ?? <Caption control={control} scale={scale} />}
    </div>
  )
}
