! Every procedure of the curve type, on curves known in closed form.
program curves
  use shinai
  implicit none
  double precision, parameter :: knot_vector(9) = [0, 0, 0, 0, 1, 2, 2, 2, 2], tight = 1d-12
  character(len=200) :: message = ''
  integer :: stat

  call check_all()

contains

  include 'checks.inc'

  subroutine check_all()
    type(shinai_curve) :: cube, line
    ! x**3 on [0, 2], and the line from (0, 0) to (3, 4)
    cube = shinai_curve_from_bspline(knot_vector, [0d0, 0d0, 0d0, 4d0, 8d0], SHINAI_EXTRAPOLATE_ERROR)
    line = shinai_curve_from_bspline([0d0, 0d0, 1d0, 1d0], reshape([0d0, 0d0, 3d0, 4d0], [2, 2]))
    call parts(cube, line)
    call values(cube, line)
    call edits(cube)
    call measures(cube, line)
    call expect(shinai_version_number() == SHINAI_VERSION_COMBINED, 'version_number')
    call expect(index(shinai_version(), achar(iachar('0') + SHINAI_VERSION_MAJOR)//'.') == 1, 'version')
  end subroutine check_all

  subroutine parts(cube, line)
    type(shinai_curve), intent(in) :: cube, line
    type(shinai_curve) :: other
    type(shinai_report) :: report
    double precision, allocatable :: breaks(:), terms(:, :, :), basis(:, :)
    integer, allocatable :: numbers(:)
    report = cube%report()
    call expect(all([line%dim(), cube%degree(), cube%coefficient_count(), report%coefficients] == [2, 3, 5, 5]), 'sizes')
    call expect(all([cube%extrapolation(), cube%status()] == [SHINAI_EXTRAPOLATE_ERROR, SHINAI_OK]), 'rule and status')
    call expect_near([cube%domain(), cube%knots(), cube%knot_vector()], [0d0, 2d0, 1d0, knot_vector], 0d0, 'knots')
    call expect_near([line%coefficients()], [0d0, 0d0, 3d0, 4d0], 0d0, 'coefficients')
    call expect(size(line%knots()) == 0, 'an empty list')
    call cube%distinct_knots(breaks, numbers)
    call expect_near([breaks, dble(numbers)], dble([0, 1, 2, 4, 1, 4]), 0d0, 'distinct_knots')
    call cube%bezier(breaks, terms)
    call expect_near([breaks, terms(1, :, 2)], dble([0, 1, 2, 1, 2, 4, 8]), tight, 'bezier')
    call cube%power_form(breaks, terms)
    call expect_near(terms(1, :, 2), dble([1, 3, 3, 1]), tight, 'power_form')
    other = shinai_curve_from_power_form(breaks, terms)
    call expect_near([other%eval(1.5d0)], [3.375d0], tight, 'from_power_form')
    other = shinai_curve_from_power_form(breaks, terms(1, :, :))
    call expect_near([other%eval(1.5d0)], [3.375d0], tight, 'from_power_form, of rank 2')
    other = shinai_curve_from_power_form(breaks(:2), terms, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'coefficients has shape (1, 4, 2)')
    other = shinai_curve_from_bspline(knot_vector(:2), knot_vector, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'knot_vector needs more knots')
    call shinai_basis_eval(knot_vector, 3, [0d0, 2d0], numbers, basis)
    call expect_near([dble(numbers), basis], dble([1, 2, 1, 0, 0, 0, 0, 0, 0, 1]), tight, 'basis_eval')
    call shinai_basis_eval(knot_vector, -4, [0d0], numbers, basis, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_DEGREE, 'degree')
    call other%bezier(breaks, terms, stat, message)
    call expect_stat(SHINAI_ERROR_NULL_POINTER, 'empty')
    call expect(size(breaks) + size(terms) == 0, 'lists are empty after an error')
  end subroutine parts

  subroutine values(cube, line)
    use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
    type(shinai_curve), intent(in) :: cube, line
    type(shinai_curve) :: bowl
    double precision :: x(5), y(3, 5)
    double precision, allocatable :: places(:), heights(:)
    integer, allocatable :: kinds(:)
    x = [0d0, 0.5d0, 1d0, 1.5d0, 2d0]
    call expect_near([cube%eval(2d0, 1), cube%eval(x(5:1:-2))], dble([12, 8, 1, 0]), tight, 'eval')
    call expect_near([line%point(1d0), line%point(x(2:3), 1)], dble([3, 4, 3, 4, 3, 4]), tight, 'point')
    y = -1
    call cube%eval_into(x, y(1, :))
    call line%eval_into(x, y(2:, :))
    call expect_near([y(1, :), y(:, 3)], [x**3, 1d0, 3d0, 4d0], tight, 'eval_into sections')
    call line%eval_into(x, y, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'y has shape (3, 5), but the other arguments call for (2, 5)')
    call expect(logical(ieee_is_nan(cube%eval(3d0, stat=stat, errmsg=message))), 'NaN after an error')
    call expect_stat(SHINAI_ERROR_OUT_OF_DOMAIN, 'outside the domain')
    y(1, :) = line%eval(x, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'use point')
    call expect_near([cube%integral(0d0, 2d0), line%integrals(0d0, 1d0)], [4d0, 1.5d0, 2d0], tight, 'integrals')
    y(1, 1) = line%integral(0d0, 1d0, stat, message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'use integrals')
    call expect_near([cube%roots(3.375d0), line%roots(1d0, coordinate=2)], [1.5d0, 0.25d0], tight, 'roots')
    places = line%roots(coordinate=0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'coordinate = 0 is outside 1 to 2')
    bowl = shinai_interpolate(x, (x - 0.75d0)**2 + 1)
    call bowl%extrema(places, heights, kinds)
    call expect_near([places, heights, dble(kinds)], [0.75d0, 1d0, dble(SHINAI_MINIMUM)], tight, 'extrema')
    call bowl%extrema(places, coordinate=2, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'coordinate = 2')
  end subroutine values

  subroutine edits(cube)
    type(shinai_curve), intent(in) :: cube
    type(shinai_curve) :: made(10)
    integer :: i
    made(1) = cube%copy(SHINAI_EXTRAPOLATE_HOLD)
    made(2) = cube%insert_knots([0.5d0, 1.5d0])
    made(3) = cube%remove_knots(1d-9)
    made(4) = cube%elevate(4)
    made(5) = cube%trim(0.25d0, 0.75d0)
    call cube%split(1.5d0, made(6), made(7))
    made(8) = cube%derivative(2)
    made(9) = cube%antiderivative()
    made(10) = cube%reverse()
    call expect(all([(made(i)%coefficient_count(), i=1, 7)] == [5, 7, 4, 7, 4, 5, 4]), 'the sizes of the edits')
    call expect_near([(made(i)%eval(0.5d0), i=1, 6)], spread(0.125d0, 1, 6), tight, 'edits keep the curve')
    call expect_near([made(1)%eval(9d0), (made(i)%eval(2d0), i=7, 10)], dble([8, 8, 12, 4, 0]), tight, 'new curves')
  end subroutine edits

  subroutine measures(cube, line)
    type(shinai_curve), intent(in) :: cube, line
    double precision, allocatable :: x(:), y(:, :), distances(:)
    call expect_near([line%length(), line%length(0.5d0), line%length(to=0.2d0)], [5d0, 2.5d0, 1d0], tight, 'length')
    call line%even_lengths(3, x, y)
    call expect_near([x, y(:, 2)], [0d0, 0.5d0, 1d0, 1.5d0, 2d0], tight, 'even_lengths')
    call line%even_lengths(-1, x, stat=stat)
    call expect(stat < 0, 'a negative count')
    call line%closest(reshape([-3d0, -4d0, 5.5d0, -1d0], [2, 2]), x, distances)
    call expect_near([x, distances], [0d0, 0.5d0, 5d0, 5d0], 1d-9, 'closest')
    call cube%closest([1d0, 1d0], x)
    call expect_near(x, [1d0], 1d-9, 'closest, to one point of a graph')
    call line%closest([1d0, 1d0, 1d0], x, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'points has shape (3)')
    call expect_near(cube%curvature([0d0, 1d0]), [0d0, 6 / 10**1.5d0], tight, 'curvature')
    call cube%polyline(0.01d0, x, y)
    call expect(size(x) > 4, 'polyline has vertices')
    call expect_near(y(1, :), x**3, tight, 'polyline')
  end subroutine measures

end program curves
