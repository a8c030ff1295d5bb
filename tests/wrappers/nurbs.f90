! Rational splines, the geometry of surfaces, and the forms for kernels.
program nurbs
  use shinai
  implicit none
  double precision, parameter :: w(3) = [1d0, sqrt(0.5d0), 1d0], knots(6) = [0, 0, 0, 1, 1, 1], tight = 1d-12
  double precision, parameter :: corner(2, 3) = reshape([5, 0, 5, 5, 0, 5], [2, 3])
  character(len=200) :: message = ''
  integer :: stat

  call curves()
  call surfaces()

contains

  include 'checks.inc'

  subroutine curves()
    type(shinai_curve) :: arc
    type(shinai_kernel_axis) :: axis
    double precision, allocatable :: poles(:, :), weights(:)
    arc = shinai_curve_from_nurbs(knots, corner, w)
    call expect(arc%is_rational(), 'is rational')
    call expect_near([arc%weights(), arc%curvature([0.3d0])], [w, 0.2d0], tight, 'an arc')
    call arc%kernel_form(axis, poles, weights)
    call expect(axis%degree == 2 .and. all(axis%multiplicities == 3) .and. .not. axis%is_periodic, 'its axis')
    call expect_near([poles, weights, axis%knots], [corner, w, 0d0, 1d0], tight, 'its poles')
    arc = arc%elevate(26)
    call arc%kernel_form(axis, poles, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'degree 26')
    arc = shinai_curve_from_nurbs(knots, corner, [1d0, -1d0, 1d0], stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'is not positive')
  end subroutine curves

  subroutine surfaces()
    type(shinai_surface) :: wall, part, before, after
    type(shinai_kernel_axis) :: x_axis, y_axis
    double precision :: net(3, 3, 2)
    double precision, allocatable :: x(:), y(:), gaps(:), poles(:, :, :), weights(:, :), along(:, :)
    net(:2, :, :) = spread(corner, 3, 2)
    net(3, :, :) = spread([0d0, 2d0], 1, 3)
    wall = shinai_surface_from_nurbs(knots, knots(2:5), net, spread(w, 2, 2))
    call expect(wall%is_rational(), 'is rational')
    call expect_near([wall%weights()], [w, w], tight, 'weights')
    call wall%closest([6d0, 8d0, 1d0], x, y, gaps)
    call expect_near([gaps, wall%normals(x, y)], [5d0, 0.6d0, 0.8d0, 0d0], tight, 'the closest point')
    call expect_near([wall%curvatures(x, y, along)], [0d0, -0.2d0], tight, 'curvatures')
    call expect_near([abs(along)], [0d0, 0d0, 1d0], tight, 'their direction')
    part = wall%insert_knots(SHINAI_AXIS_Y, [0.5d0])
    part = part%remove_knots(1d-9)
    call part%kernel_form(x_axis, y_axis, poles, weights)
    call expect(x_axis%degree == 2 .and. all(y_axis%multiplicities == 2), 'axes')
    call expect_near([poles, weights], [net, w, w], tight, 'poles')
    part = wall%trim(0.2d0, 1d0, 0d0, 0.5d0)
    call part%split(SHINAI_AXIS_X, 0.6d0, before, after)
    call expect_near([before%domain(), after%domain()], [2, 6, 0, 5, 6, 10, 0, 5] / 10d0, tight, 'parts')
  end subroutine surfaces

end program nurbs
