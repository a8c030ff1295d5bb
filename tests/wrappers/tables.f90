! Every procedure for tables, on f = x**2 y + z, and the one-point procedures of all three types.
program tables
  use shinai
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  implicit none
  double precision, parameter :: tight = 1d-11
  double precision :: x(6), y(5), z(4), f(6, 5, 4)
  character(len=200) :: message = ''
  integer :: stat, i, j, k

  x = [(i / 5d0, i=0, 5)]
  y = [(i / 2d0, i=0, 4)]
  z = [(dble(i), i=0, 3)]
  do concurrent(i=1:6, j=1:5, k=1:4)
    f(i, j, k) = x(i)**2 * y(j) + z(k)
  end do
  call queries()
  call options()
  call one_point()

contains

  include 'checks.inc'

  subroutine queries()
    type(shinai_table) :: table, plane, empty
    double precision :: out(10), again(6, 5, 4), strided(2, 6, 5, 4)
    table = shinai_table_interpolate(f, x, y, z)
    call expect(all([table%rank(), table%dim(), table%degree(3), table%basis_count(2), table%status()] == [3, 1, 3, 5, 0]), 'sizes')
    call expect_near(reshape(table%domain(), [6]), [0d0, 1d0, 0d0, 2d0, 0d0, 3d0], 0d0, 'domain')
    call expect_near([table%knots(1), table%knot_vector(3)], [x(3:4), z([1, 1, 1, 1, 4, 4, 4, 4])], 0d0, 'knots')
    call expect_near([table%value([0.5d0, 1d0, 2d0]), table%value([0.5, 1., 2.]), table%value(0.5d0, 1d0, [2d0, 3d0])], &
                     [2.25d0, 2.25d0, 2.25d0, 3.25d0], tight, 'value')
    call expect(count(ieee_is_nan([table%value([1d0, 1d0]), table%value(1., 1.), empty%value(1d0, 1d0)])) == 3, 'wrong rank')
    call table%value_and_derivatives([0.5, 1.5, 2.], 2, out)
    call expect_near(out, [2.375d0, 1.5d0, 0.25d0, 1d0, 3d0, 1d0, 0d0, 0d0, 0d0, 0d0], tight, 'derivatives')
    call table%value_and_derivatives([0.5d0, 1.5d0, 2d0], 2, out(:9), stat)
    call expect(stat == SHINAI_ERROR_BUFFER_TOO_SMALL .and. all(ieee_is_nan(out(:9))), 'a short out')
    call expect_near(table%eval(reshape([0.5d0, 1d0, 2d0, 1d0, 2d0, 0d0], [3, 2]), [1, 0, 0]), [1d0, 4d0], tight, 'eval')
    call table%eval_grid(again, x, y, z)
    call table%eval_grid(strided(1, :, :, :), x, y, z)
    call expect(all(abs(again - f) < tight .and. abs(strided(1, :, :, :) - f) < tight), 'eval_grid')
    call expect_near([table%integral([0d0, 0d0, 0d0], [1d0, 2d0, 3d0])], [11d0], tight, 'integral')
    plane = table%section(2, 2d0)
    call expect_near([plane%value(0.5d0, 1d0)], [1.5d0], tight, 'section')
    plane = table%section(4, 2d0, stat, message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'axis = 4 is outside 1 to 3')
    table = shinai_table_interpolate(strided(1, :, :, :), x, y, z, degree=1)
    call expect_near(reshape(table%coefficients(), [120]), reshape(f, [120]), tight, 'coefficients')
    call table%free()
    call expect(table%is_empty() .and. plane%is_empty(), 'free')
  end subroutine queries

  subroutine options()
    type(shinai_table) :: table
    double precision :: pairs(2, 6, 5, 4), out(2, 4), ones(6, 5)
    pairs(1, :, :, :) = f
    pairs(2, :, :, :) = -f
    table = shinai_table_interpolate(pairs, x, y, z, degrees=[2, 1, 0], periods=[0d0, 0d0, 4d0])
    call expect(table%extrapolation(3) == SHINAI_EXTRAPOLATE_WRAP .and. table%degree(1) == 2, 'options')
    call table%value_and_derivatives([0.5d0, 1d0, 5d0], 1, out)
    call expect_near([out(:, :2)], [1.25d0, -1.25d0, 1d0, -1d0], tight, 'two coordinates')
    call expect_near([table%point(reshape([0.5d0, 1d0, 1d0], [3, 1]))], out(:, 1), tight, 'point')
    call expect_near(table%integrals([0d0, 0d0, 0d0], [1d0, 2d0, 4d0]), [44d0, -44d0] / 3, tight, 'integrals')
    ones = 1
    table = shinai_table_interpolate(f, x, y, z, end_types=[SHINAI_END_CLAMPED, SHINAI_END_NATURAL, SHINAI_END_CLAMPED], &
                                     end_derivatives=[spread(2 * y, 2, 4), ones])
    call expect_near([table%value(0.9d0, 0.3d0, 2.7d0)], [0.81d0 * 0.3d0 + 2.7d0], tight, 'faces')
    table = shinai_table_interpolate(f, x, z, y, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'values has shape (6, 5, 4)')
    table = shinai_table_interpolate(f, x, y, z, degree=4, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_TOO_FEW_POINTS, 'axes(3)')
  end subroutine options

  subroutine one_point()
    type(shinai_curve) :: curve
    type(shinai_surface) :: surface
    double precision :: jets(3, 6), out(1, 6)
    curve = shinai_interpolate(x, x**3, extrapolation=SHINAI_EXTRAPOLATE_ERROR)
    call expect(all(abs(curve%value(f / 5) - (f / 5)**3) < tight), 'an array of rank 3')
    call expect(abs(curve%value(0.5) - 0.125d0) < tight, 'single precision')
    call expect(logical(ieee_is_nan(curve%value(2d0))), 'outside')
    do concurrent(i=1:6)
      call curve%value_and_derivatives(x(i), 2, jets(:, i))
    end do
    call expect_near([transpose(jets)], [x**3, 3 * x**2, 6 * x], tight, 'do concurrent')
    call curve%value_and_derivatives(2., 2, out, stat)
    call expect(stat == SHINAI_ERROR_OUT_OF_DOMAIN, 'stat')
    call curve%value_and_derivatives(0.5, 2, jets, stat)
    call expect(stat == SHINAI_ERROR_BAD_SIZE, 'a first extent that is not dim')
    surface = shinai_surface_interpolate(x, y, f(:, :, 1))
    call expect_near([surface%value(x, 2d0), surface%value(0.5, 1.)], [2 * x**2, 0.25d0], tight, 'a surface')
    call surface%value_and_derivatives(0.5, 1.5, 2, out)
    call expect_near([out], [0.375d0, 1.5d0, 0.25d0, 3d0, 1d0, 0d0], tight, 'its derivatives')
  end subroutine one_point

end program tables
