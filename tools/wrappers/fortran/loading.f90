! Splines from the bytes that their `save` gave.
module shinai_loading
  use, intrinsic :: iso_c_binding
  use shinai_c, only: raw_curve_load => shinai_curve_load
  use shinai_c, only: raw_surface_load => shinai_surface_load
  use shinai_c, only: raw_table_load => shinai_table_load
  use shinai_curves, only: shinai_curve, deliver_curve
  use shinai_surfaces, only: shinai_surface, deliver_surface
  use shinai_tables, only: shinai_table, deliver_table
  implicit none
  private
  public :: shinai_curve_load, shinai_surface_load, shinai_table_load

  interface shinai_curve_load
    module procedure load_curve
  end interface
  interface shinai_surface_load
    module procedure load_surface
  end interface
  interface shinai_table_load
    module procedure load_table
  end interface

contains

  type(shinai_curve) function load_curve(bytes, stat, errmsg) result(curve)
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = raw_curve_load(size(bytes, kind=c_size_t), bytes, made)
    call deliver_curve(curve, made, status, stat, errmsg)
  end function load_curve

  type(shinai_surface) function load_surface(bytes, stat, errmsg) result(surface)
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = raw_surface_load(size(bytes, kind=c_size_t), bytes, made)
    call deliver_surface(surface, made, status, stat, errmsg)
  end function load_surface

  type(shinai_table) function load_table(bytes, stat, errmsg) result(table)
    integer(c_int8_t), intent(in) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = raw_table_load(size(bytes, kind=c_size_t), bytes, made)
    call deliver_table(table, made, status, stat, errmsg)
  end function load_table

end module shinai_loading
