! Fits a noisy peak by inserting knots, with its start pinned.
program fit
  use shinai_c
  implicit none
  integer(c_size_t), parameter :: n = 200
  real(c_double) :: x(n), y(n), sigma(n), f(2)
  real(c_double), target :: start(1) = 1 / 17d0
  type(shinai_fit_options) :: options
  type(shinai_report) :: report
  type(c_ptr) :: curve
  integer(c_size_t) :: i

  do i = 0, n - 1
    x(i + 1) = real(i, c_double) / (n - 1)
    y(i + 1) = 0.02d0 * (real(mod(7919 * i * i + 104729 * i, 1009_c_size_t), c_double) / 1009 - 0.5d0)
  end do
  y = y + 1 / (1 + 100 * (x - 0.4d0)**2)
  sigma = 0.008d0

  options%start_value = c_loc(start)
  if (shinai_fit_by_insertion(n, 1_c_size_t, x, y, sigma, 3, options, curve) /= SHINAI_OK) error stop shinai_message()
  if (shinai_curve_report(curve, report) /= SHINAI_OK) error stop shinai_message()
  if (shinai_curve_eval(curve, 2_c_size_t, [0d0, 0.4d0], 0, f) /= SHINAI_OK) error stop shinai_message()
  print *, report%iterations, 'knots, variance', report%variance
  if (abs(f(1) - start(1)) > 1d-15) error stop 'the start is not pinned'
  if (abs(f(2) - 1) > 0.02d0) error stop 'the peak is missed'
  call shinai_curve_free(curve)
end program fit
