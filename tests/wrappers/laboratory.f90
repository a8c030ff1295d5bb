! Shapes, outliers and standard errors.
program laboratory
  use shinai
  implicit none
  type(shinai_curve) :: curve, copy
  double precision :: x(40), y(40), sigma(40), error
  character(len=200) :: message = ''
  integer :: stat, i

  x = [(dble(i), i=0, 39)]
  y = x - 10 + 0.3d0 * sin(x**2)
  y(26) = 500
  sigma = 2

  curve = shinai_fit(x, y, shape=SHINAI_SHAPE_INCREASING + SHINAI_SHAPE_CONVEX, lower_bound=0d0, robust=.true.)
  call expect_near(curve%eval([2d0, 25d0]), [0d0, 15d0], 0.5d0, 'the shape holds without the outlier')
  call expect_near(curve%robust_weights(), merge(0d0, 1d0, y > 100), 0d0, 'robust_weights')
  copy = shinai_curve_load(curve%save())
  call expect_near(copy%uncertainty(x, 1), curve%uncertainty(x, 1), 1d-12, 'the uncertainty is saved')
  i = size(curve%standard_errors(stat, message))
  call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'call uncertainty(x)')

  curve = shinai_smooth_auto(x, y, robust=.true.)
  call expect_near(curve%uncertainty(x), curve%standard_errors(), 1d-4, 'a packed smoothing spline has it')
  curve = shinai_smooth(x, y, 1d0, robust=.true., stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_BAD_OPTION, 'robust is set')

  ! Forty even sites have a sum of squares of 5330.
  curve = shinai_fit_with_knots(x, y, x(1:0), sigma=sigma, degree=1)
  call expect_near([curve%uncertainty(3d0, derivative=1)], [2 / sqrt(5330d0)], 1d-14, 'the error of a slope')
  i = size(curve%robust_weights(stat, message))
  call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'the option robust')
  copy = curve%derivative()
  error = copy%uncertainty(3d0, stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'no uncertainty')

contains

  include 'checks.inc'

end program laboratory
