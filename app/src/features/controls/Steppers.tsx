// biome-ignore-all lint/a11y/useFocusableInteractive: `focusable` gives the tab index
import type { ControlRange } from '@keepsheet/engine'
import type { PointerEvent, ReactNode } from 'react'
import { activeSheetId } from '../../core/document/document.ts'
import { trackPointer } from '../../grid/view/drag.ts'
import type { SheetControl } from '../../protocol/controls.ts'
import { isSelectingPress } from '../drawings/index.ts'
import { type ControlProps, focusable, onKeys } from './control-props.ts'
import { setControl, showValue } from './sheet-controls.ts'

interface StepperProps extends ControlProps {
  readonly range: ControlRange
}

const FIRST_REPEAT = 400
const LATER_REPEATS = 60

const within = ({ min, max }: ControlRange, value: number): number => Math.max(min, Math.min(Math.round(value), max))

/** Follows a press, which is one step to undo however long it lasts. It repeats a `step`, or else follows the pointer. */
function follow(
  control: SheetControl,
  range: ControlRange,
  event: PointerEvent,
  by: number | ((now: MouseEvent) => number),
): void {
  if (isSelectingPress(event.nativeEvent) || !control.enabled) return
  const [sheet, start] = [activeSheetId(), Number(control.value)]
  let [value, timer] = [start, 0]
  function show(next: number): void {
    value = within(range, next)
    showValue(control.id, value, sheet)
  }
  function repeat(step: number, delay: number): void {
    show(value + step)
    timer = window.setTimeout(repeat, delay, step, LATER_REPEATS)
  }
  function end(keeps: boolean): void {
    clearTimeout(timer)
    if (keeps && value !== start) void setControl(control.id, value, sheet)
    else showValue(control.id, undefined)
  }
  if (typeof by === 'number') repeat(by, FIRST_REPEAT)
  trackPointer(event.nativeEvent, {
    move: (now) => typeof by === 'function' && show(start + by(now)),
    end: () => end(true),
    cancel: () => end(false),
  })
}

/** `down` is 1 if the down arrow raises the value, and else -1. */
function stepperAttributes({ control, range }: StepperProps, down: 1 | -1): Record<string, unknown> {
  const value = Number(control.value)
  const to = (next: number) => () => control.enabled && setControl(control.id, within(range, next))
  const { min, max, step, page } = range
  return {
    ...focusable(control),
    'aria-valuemin': min,
    'aria-valuemax': max,
    onKeyDown: onKeys({
      ArrowDown: to(value + down * step),
      ArrowUp: to(value - down * step),
      ArrowRight: to(value + step),
      ArrowLeft: to(value - step),
      PageDown: to(value + down * page),
      PageUp: to(value - down * page),
      Home: to(min),
      End: to(max),
    }),
  }
}

export function Arrow({
  way,
  onPointerDown,
}: {
  readonly way: 'up' | 'down' | 'left' | 'right'
  readonly onPointerDown?: (event: PointerEvent) => void
}): ReactNode {
  return (
    <div className="control-arrow" data-way={way} onPointerDown={onPointerDown}>
      <svg viewBox="0 0 8 8" aria-hidden="true">
        <path d="M0 2h8L4 6.5z" />
      </svg>
    </div>
  )
}

export function Spinner(props: StepperProps): ReactNode {
  const { control, range } = props
  const press = (sign: number) => (event: PointerEvent) => follow(control, range, event, sign * range.step)
  return (
    <div
      {...stepperAttributes(props, -1)}
      role="spinbutton"
      aria-valuenow={Number(control.value)}
      className="control-spinner"
    >
      <Arrow way="up" onPointerDown={press(1)} />
      <Arrow way="down" onPointerDown={press(-1)} />
    </div>
  )
}

export function ScrollBar(props: StepperProps): ReactNode {
  const { control, range, width, height } = props
  const { min, max, step, page } = range
  const [value, isAcross] = [Number(control.value), width > height]
  const press = (by: number) => (event: PointerEvent) => follow(control, range, event, by)
  function drag(event: PointerEvent): void {
    const [thumb, track] = [event.currentTarget, event.currentTarget.parentElement as HTMLElement]
    const room = isAcross ? track.clientWidth - thumb.clientWidth : track.clientHeight - thumb.clientHeight
    const { clientX, clientY } = event
    const distance = (now: MouseEvent): number => (isAcross ? now.clientX - clientX : now.clientY - clientY)
    follow(control, range, event, (now) => (distance(now) * (max - min)) / Math.max(1, room))
  }
  const share = (part: number): { flexGrow: number } => ({ flexGrow: (1000 * Math.max(0, part)) / (max - min + page) })
  return (
    <div
      {...stepperAttributes(props, 1)}
      role="slider"
      aria-valuenow={value}
      aria-orientation={isAcross ? 'horizontal' : 'vertical'}
      className="control-scroll-bar"
    >
      <Arrow way={isAcross ? 'left' : 'up'} onPointerDown={press(-step)} />
      <div className="control-track">
        <div style={share(value - min)} onPointerDown={press(-page)} />
        <div className="control-thumb" style={share(page)} onPointerDown={drag} />
        <div style={share(max - value)} onPointerDown={press(page)} />
      </div>
      <Arrow way={isAcross ? 'right' : 'down'} onPointerDown={press(step)} />
    </div>
  )
}
