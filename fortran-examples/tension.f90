! Interpolates under tension, with trigonometric pieces and with a general operator.
program tension
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: one = 1, n = 7
  real(c_double), parameter :: x(n) = [0, 1, 2, 3, 4, 5, 6]
  real(c_double), parameter :: y(n) = [0d0, 1.9d0, 2.7d0, 2.6d0, 1.6d0, 0.8d0, 1.2d0]
  real(c_double), target :: at_rest(3) = 0
  type(shinai_tension_options) :: monotone
  type(shinai_lspline_options) :: clamped
  type(c_ptr) :: curve, bspline
  real(c_double) :: slopes(601)
  integer :: i

  call check(shinai_interpolate_tension(n, one, x, y, 1d0, out=curve))
  call check(shinai_curve_to_bspline(curve, 1d-8, out=bspline))
  call expect('under tension', curve, 0.5d0, 1.039299731642d0, 1d-12)
  call expect('as a B-spline', bspline, 0.5d0, 1.039299731642d0, 1d-8)

  monotone%keep = SHINAI_KEEP_MONOTONICITY
  call check(shinai_interpolate_tension(n, one, x, [0d0, 0d0, 0.1d0, 4d0, 4.9d0, 5d0, 5d0], 0d0, monotone, curve))
  call check(shinai_curve_eval(curve, size(slopes, kind=c_size_t), [(i/100d0, i=0, 600)], 1, slopes))
  if (any(slopes < -1d-14)) error stop 'it should never fall'
  call shinai_curve_free(curve)

  clamped%start_derivative_count = 3
  clamped%start_derivatives = c_loc(at_rest)
  clamped%end_derivative_count = 3
  clamped%end_derivatives = c_loc(at_rest)
  call check(shinai_interpolate_trigonometric(n, one, x/4, y, 3, 1d0, clamped, curve))
  call expect('trigonometric', curve, 0.125d0, 0.310301249619d0, 1d-12)

  ! L = D (D + 1/2): each root is a real part and an imaginary part.
  call check(shinai_interpolate_lspline(n, one, x, 1 - exp(-x/2), 2, [0d0, 0d0, -0.5d0, 0d0], out=curve))
  call expect('L-spline', curve, 0.5d0, 1 - exp(-0.25d0), 1d-14)

contains

  subroutine check(status)
    integer(c_int32_t), intent(in) :: status
    if (status /= SHINAI_OK) error stop shinai_message()
  end subroutine check

  ! Checks one value of a curve, and frees it.
  subroutine expect(name, handle, site, expected, tolerance)
    character(*), intent(in) :: name
    type(c_ptr), intent(in) :: handle
    real(c_double), intent(in) :: site, expected, tolerance
    real(c_double) :: value(1)
    call check(shinai_curve_eval(handle, one, [site], 0, value))
    print *, name, value(1)
    if (abs(value(1) - expected) > tolerance) error stop 'wrong value'
    call shinai_curve_free(handle)
  end subroutine expect

end program tension
