! Local interpolation, the inverse, and saving each of the three types.
program saving
  use shinai
  use, intrinsic :: iso_fortran_env, only: int8
  implicit none
  double precision, parameter :: x(4) = [0, 1, 2, 4], y(4) = x**2, tight = 1d-13
  character(len=200) :: message = ''
  integer :: stat

  call inverses()
  call round_trips()

contains

  include 'checks.inc'

  subroutine inverses()
    type(shinai_curve) :: curve
    double precision :: found(2)
    curve = shinai_interpolate_local(x, y, SHINAI_SLOPES_STEFFEN)
    call expect_near([curve%value(1.5d0), curve%inverse(2.25d0)], [2.25d0, 1.5d0], tight, 'one inverse')
    call expect_near(curve%inverse(y, coordinate=1), x, tight, 'many inverses')
    found = curve%inverse([1d0, 17d0], stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_OUT_OF_DOMAIN, 'y(2) = 17')
    curve = shinai_interpolate_local(x, y, SHINAI_SLOPES_PCHIP, period=5d0)
    found(1) = curve%inverse(1d0, stat=stat, errmsg=message)
    call expect_stat(SHINAI_ERROR_UNSUPPORTED, 'not monotone')
  end subroutine inverses

  subroutine round_trips()
    type(shinai_curve) :: curve, again
    type(shinai_surface) :: surface
    type(shinai_table) :: table
    integer(int8), allocatable :: bytes(:)
    double precision :: z(4, 4)
    curve = shinai_interpolate_tension(x, y, 2d0, period=5d0)
    allocate (bytes, source=curve%save())
    again = shinai_curve_load(bytes)
    call expect_near([again%value(11.3d0)], [curve%value(11.3d0)], 0d0, 'a curve')
    again = shinai_curve_load(bytes(:size(bytes) - 1), stat, message)
    call expect_stat(SHINAI_ERROR_BAD_SIZE, 'cut off')
    table = shinai_table_load(bytes, stat, message)
    call expect_stat(SHINAI_ERROR_BAD_VALUE, 'not a table')
    bytes = again%save(stat, message)
    call expect_stat(SHINAI_ERROR_NULL_POINTER, 'empty')
    call expect(size(bytes) == 0 .and. table%is_empty(), 'nothing after an error')

    z = spread(x, 2, 4) + 10 * spread(x, 1, 4)
    surface = shinai_surface_interpolate(x, x, z)
    surface = shinai_surface_load(surface%save())
    table = shinai_table_interpolate(z, x, x)
    table = shinai_table_load(table%save())
    call expect_near([surface%value(1d0, 3d0), table%value([1d0, 3d0])], [31d0, 31d0], 1d-12, 'a surface and a table')
  end subroutine round_trips

end program saving
